/** Internal. What comes from the client and goes to it, watched so that its faults are told from the server's. */
@NullMarked
package dev.dispatchkit.runtime.exchange;

import org.jspecify.annotations.NullMarked;
