/** Defines what a rule is, and provides the builder and the checks with which rules are written. */
@NullMarked
package dev.dispatchkit.suite.check.rule;

import org.jspecify.annotations.NullMarked;
