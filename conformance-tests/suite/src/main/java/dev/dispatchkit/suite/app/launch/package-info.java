/** Starts a server's process, from a shell command or from a built application, and stops it with its children. */
@NullMarked
package dev.dispatchkit.suite.app.launch;

import org.jspecify.annotations.NullMarked;
