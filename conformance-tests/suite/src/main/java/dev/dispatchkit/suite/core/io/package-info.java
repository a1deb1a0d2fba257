/** Reads users' files and writes ours safely, and keeps foreign text inert. */
@NullMarked
package dev.dispatchkit.suite.core.io;

import org.jspecify.annotations.NullMarked;
