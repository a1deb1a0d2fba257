/** Stops dry runs inside a DispatcherServlet, and logs test users in to Spring Security. */
@NullMarked
package dev.dispatchkit.inspector.spring.dryrun;

import org.jspecify.annotations.NullMarked;
