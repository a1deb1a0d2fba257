/**
 * Sends requests to an application and its inspector: look-ups, dry runs and real requests. Each answer becomes an
 * observation here, so the packages above never see a header or a body.
 */
@NullMarked
package dev.dispatchkit.suite.app.send;

import org.jspecify.annotations.NullMarked;
