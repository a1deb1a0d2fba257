/** Holds the rules about 404, and the statuses for a request with a wrong method or media type. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.notfound;

import org.jspecify.annotations.NullMarked;
