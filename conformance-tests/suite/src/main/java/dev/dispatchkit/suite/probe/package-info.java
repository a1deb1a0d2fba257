/** Holds the probe's rules, which need no fixture, and selects the rules that apply to each URL. */
@NullMarked
package dev.dispatchkit.suite.probe;

import org.jspecify.annotations.NullMarked;
