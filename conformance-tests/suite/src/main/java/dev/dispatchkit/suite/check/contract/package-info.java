/** The fixture's routes as the contract lists them, and which of them a port lacks. */
@NullMarked
package dev.dispatchkit.suite.check.contract;

import org.jspecify.annotations.NullMarked;
