/** Supports dispatchkit's own runtime. */
@NullMarked
package dev.dispatchkit.inspector.runtime;

import org.jspecify.annotations.NullMarked;
