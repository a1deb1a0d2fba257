/** Reads users' files and writes ours safely, and keeps foreign text inert. */
@NullMarked
package dev.dispatchkit.suite.io;

import org.jspecify.annotations.NullMarked;
