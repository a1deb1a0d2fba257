/** Joins an application: lets the fixture's requests past its logins, and tells who has answered them. */
@NullMarked
package dev.dispatchkit.inspector.core.instrument;

import org.jspecify.annotations.NullMarked;
