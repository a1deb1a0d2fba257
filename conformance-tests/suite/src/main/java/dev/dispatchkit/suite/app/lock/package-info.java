/** The lock: an application's routes as a text file, and what has changed since it was written. */
@NullMarked
package dev.dispatchkit.suite.app.lock;

import org.jspecify.annotations.NullMarked;
