/**
 * The options of {@code gate}, {@code routes}, {@code check} and {@code probe}. {@link
 * dev.dispatchkit.suite.options.Option} declares each one once. The command line, the Maven plugin and the JUnit entry
 * read that table, and hand the values to a run as {@link dev.dispatchkit.suite.options.Options}.
 */
@NullMarked
package dev.dispatchkit.suite.options;

import org.jspecify.annotations.NullMarked;
