/** What a rule is, and the words that rules are written in. */
@NullMarked
package dev.dispatchkit.suite.check.rule;

import org.jspecify.annotations.NullMarked;
