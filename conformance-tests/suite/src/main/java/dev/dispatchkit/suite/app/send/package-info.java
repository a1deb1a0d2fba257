/** What requests really get: the callers, dry runs and real requests, and the shape of an answer. */
@NullMarked
package dev.dispatchkit.suite.app.send;

import org.jspecify.annotations.NullMarked;
