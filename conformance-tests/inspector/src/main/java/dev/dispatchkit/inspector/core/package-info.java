/**
 * Answers the suite's requests from inside an application. Start at
 * {@link dev.dispatchkit.inspector.core.InspectorFilter}.
 */
@NullMarked
package dev.dispatchkit.inspector.core;

import org.jspecify.annotations.NullMarked;
