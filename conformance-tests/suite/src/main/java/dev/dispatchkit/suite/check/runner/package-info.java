/** Runs cases against a server and judges the answers. */
@NullMarked
package dev.dispatchkit.suite.check.runner;

import org.jspecify.annotations.NullMarked;
