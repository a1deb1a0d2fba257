/** Serves static files, and provides the filter that gives a response an ETag. */
@NullMarked
package dev.dispatchkit.runtime.resource;

import org.jspecify.annotations.NullMarked;
