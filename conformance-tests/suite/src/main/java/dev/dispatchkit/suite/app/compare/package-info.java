/**
 * Compares two snapshots. {@link dev.dispatchkit.suite.app.compare.Comparison} finds the changes, {@link
 * dev.dispatchkit.suite.core.result.ChangeKind} gives each its severity, and {@link
 * dev.dispatchkit.suite.app.compare.ChangeCases} puts them into words for the reports.
 */
@NullMarked
package dev.dispatchkit.suite.app.compare;

import org.jspecify.annotations.NullMarked;
