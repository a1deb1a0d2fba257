/** Makes requests from a handler's inputs, and reads the fields of JSON bodies. Nothing here sends a request. */
@NullMarked
package dev.dispatchkit.suite.app.shape;

import org.jspecify.annotations.NullMarked;
