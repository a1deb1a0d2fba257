/** The annotations for controllers and advice. They have the same names and meanings as in Spring MVC. */
@NullMarked
package dev.dispatchkit.runtime.annotation;

import org.jspecify.annotations.NullMarked;
