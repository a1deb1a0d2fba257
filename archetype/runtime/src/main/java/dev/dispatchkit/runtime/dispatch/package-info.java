/**
 * Holds the DispatcherServlet, which takes a request through its interceptors and its handler, and writes the response.
 */
@NullMarked
package dev.dispatchkit.runtime.dispatch;

import org.jspecify.annotations.NullMarked;
