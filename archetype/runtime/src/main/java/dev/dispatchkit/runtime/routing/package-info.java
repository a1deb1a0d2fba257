/**
 * Internal. Finds the annotated method that matches a request best. If no method matches, it finds the reason, which
 * decides the status.
 */
@NullMarked
package dev.dispatchkit.runtime.routing;

import org.jspecify.annotations.NullMarked;
