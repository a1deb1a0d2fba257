/** A run as text, JSON and XML. */
@NullMarked
package dev.dispatchkit.suite.report;

import org.jspecify.annotations.NullMarked;
