/** Tells which version of Spring an application runs on, and finds its main beans. */
@NullMarked
package dev.dispatchkit.inspector.spring.stack;

import org.jspecify.annotations.NullMarked;
