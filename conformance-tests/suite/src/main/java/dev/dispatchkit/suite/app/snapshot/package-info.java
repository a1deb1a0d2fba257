/** What is known of an application's routes, as types. Each has the words in which locks and reports keep it. */
@NullMarked
package dev.dispatchkit.suite.app.snapshot;

import org.jspecify.annotations.NullMarked;
