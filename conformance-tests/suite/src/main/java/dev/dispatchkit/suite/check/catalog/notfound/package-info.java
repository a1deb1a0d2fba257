/** The rules of {@code not-found}: 404, and the statuses for a request that just misses. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.notfound;

import org.jspecify.annotations.NullMarked;
