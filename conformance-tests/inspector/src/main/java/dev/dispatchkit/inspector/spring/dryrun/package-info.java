/** The door within a DispatcherServlet, and Spring Security's side of a dry run. */
@NullMarked
package dev.dispatchkit.inspector.spring.dryrun;

import org.jspecify.annotations.NullMarked;
