/** Path patterns as sets of paths: what a pattern matches however it is spelt, and a path that shows it. */
@NullMarked
package dev.dispatchkit.suite.app.pattern;

import org.jspecify.annotations.NullMarked;
