/** Adds the fixture to a running Spring application, so that neither changes the behaviour of the other's routes. */
@NullMarked
package dev.dispatchkit.inspector.spring.instrument;

import org.jspecify.annotations.NullMarked;
