/** What every error's answer must be like, and what must never be one of the server. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.errors;

import org.jspecify.annotations.NullMarked;
