/** Reads the contract's list of fixture routes, and finds the routes that a fixture is missing. */
@NullMarked
package dev.dispatchkit.suite.check.contract;

import org.jspecify.annotations.NullMarked;
