/** The provider for dispatchkit's runtime. */
@NullMarked
package dev.dispatchkit.inspector.runtime;

import org.jspecify.annotations.NullMarked;
