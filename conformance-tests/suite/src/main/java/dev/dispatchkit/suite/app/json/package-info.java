/**
 * Tells Jackson how to read and write the records of a snapshot. The lock and {@code report.json} both use this, and the
 * records themselves know nothing of Jackson.
 */
@NullMarked
package dev.dispatchkit.suite.app.json;

import org.jspecify.annotations.NullMarked;
