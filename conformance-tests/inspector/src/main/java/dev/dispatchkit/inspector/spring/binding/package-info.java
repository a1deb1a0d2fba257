/** Lets Spring MVC bind a handler's arguments and write its return value, while a stub takes the handler's place. */
@NullMarked
package dev.dispatchkit.inspector.spring.binding;

import org.jspecify.annotations.NullMarked;
