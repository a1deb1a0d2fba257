/** Makes sample requests for an application's mappings, has the fixture tell their way, and finds the mistakes in that. */
@NullMarked
package dev.dispatchkit.suite.app.collect;

import org.jspecify.annotations.NullMarked;
