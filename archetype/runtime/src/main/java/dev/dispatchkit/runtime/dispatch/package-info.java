/** The DispatcherServlet: from a request, through its handler and interceptors, to the answer. */
@NullMarked
package dev.dispatchkit.runtime.dispatch;

import org.jspecify.annotations.NullMarked;
