/**
 * Internal. Wraps the request and the response, so that a failure of the client's connection is not logged as an error
 * of the server.
 */
@NullMarked
package dev.dispatchkit.runtime.exchange;

import org.jspecify.annotations.NullMarked;
