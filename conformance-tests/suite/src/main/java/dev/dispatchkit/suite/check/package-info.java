/** The conformance suite for frameworks: the rule language, the catalog of rules, and the runner that sends them. */
@NullMarked
package dev.dispatchkit.suite.check;

import org.jspecify.annotations.NullMarked;
