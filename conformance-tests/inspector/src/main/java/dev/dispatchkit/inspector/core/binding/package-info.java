/** Finds what a handler takes, and makes samples of what it returns. Nothing here depends on a web framework. */
@NullMarked
package dev.dispatchkit.inspector.core.binding;

import org.jspecify.annotations.NullMarked;
