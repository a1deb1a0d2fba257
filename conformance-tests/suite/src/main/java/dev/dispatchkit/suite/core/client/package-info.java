/**
 * Sends a request exactly as it is given, and reports exactly what came back. It uses REST-Assured with a transport of
 * its own.
 */
@NullMarked
package dev.dispatchkit.suite.core.client;

import org.jspecify.annotations.NullMarked;
