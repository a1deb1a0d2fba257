/** The embedded containers, each behind one interface. */
@NullMarked
package dev.dispatchkit.runtime.server;

import org.jspecify.annotations.NullMarked;
