/** Reads Spring MVC and Spring Security. It changes nothing of the application. */
@NullMarked
package dev.dispatchkit.inspector.spring.read;

import org.jspecify.annotations.NullMarked;
