/** Sends a request exactly as given, through REST-Assured, and reports exactly what came back. */
@NullMarked
package dev.dispatchkit.suite.core.client;

import org.jspecify.annotations.NullMarked;
