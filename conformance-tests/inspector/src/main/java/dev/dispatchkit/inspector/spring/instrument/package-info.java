/** Joins a Spring application: indifferent to what that has chosen for its own routes, and out of its way. */
@NullMarked
package dev.dispatchkit.inspector.spring.instrument;

import org.jspecify.annotations.NullMarked;
