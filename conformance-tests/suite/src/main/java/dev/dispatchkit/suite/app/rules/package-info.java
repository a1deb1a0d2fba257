/**
 * Reads the team's own rules from {@code dispatchkit.rules}, and checks them against a snapshot. These rules must hold
 * whatever the lock says.
 */
@NullMarked
package dev.dispatchkit.suite.app.rules;

import org.jspecify.annotations.NullMarked;
