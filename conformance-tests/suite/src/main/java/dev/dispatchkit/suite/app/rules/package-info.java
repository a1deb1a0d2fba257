/** The team's own rules, which say what must hold whatever the lock says: their file, and the one judge of them. */
@NullMarked
package dev.dispatchkit.suite.app.rules;

import org.jspecify.annotations.NullMarked;
