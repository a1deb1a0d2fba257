/** The provider for Spring MVC. */
@NullMarked
package dev.dispatchkit.inspector.spring;

import org.jspecify.annotations.NullMarked;
