/** Supports Spring MVC and Spring Security. */
@NullMarked
package dev.dispatchkit.inspector.spring;

import org.jspecify.annotations.NullMarked;
