/** Reads the configuration of Spring MVC and Spring Security. Nothing here modifies the application. */
@NullMarked
package dev.dispatchkit.inspector.spring.read;

import org.jspecify.annotations.NullMarked;
