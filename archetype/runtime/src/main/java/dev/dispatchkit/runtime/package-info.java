/**
 * Holds the interfaces that the DispatcherServlet is assembled from, and the types that handlers receive and return.
 */
@NullMarked
package dev.dispatchkit.runtime;

import org.jspecify.annotations.NullMarked;
