/** Statuses and entities. */
@NullMarked
package dev.dispatchkit.runtime.http;

import org.jspecify.annotations.NullMarked;
