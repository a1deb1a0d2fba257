/**
 * Serves dry runs. A dry run is a real request that passes the filters and interceptors, and stops before the handler.
 */
@NullMarked
package dev.dispatchkit.inspector.core.dryrun;

import org.jspecify.annotations.NullMarked;
