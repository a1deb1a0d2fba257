/** The team's own rules, which say what must hold whatever the lock says. */
@NullMarked
package dev.dispatchkit.suite.app.rules;

import org.jspecify.annotations.NullMarked;
