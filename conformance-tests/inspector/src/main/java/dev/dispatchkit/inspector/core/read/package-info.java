/**
 * Lists an application's mappings, and finds out how a sample request would be dispatched. Nothing here modifies the
 * application.
 */
@NullMarked
package dev.dispatchkit.inspector.core.read;

import org.jspecify.annotations.NullMarked;
