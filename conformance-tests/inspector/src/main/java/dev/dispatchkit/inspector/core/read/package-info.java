/** Reads an application: lists its mappings, and tells how a sample request would be dispatched. It changes nothing. */
@NullMarked
package dev.dispatchkit.inspector.core.read;

import org.jspecify.annotations.NullMarked;
