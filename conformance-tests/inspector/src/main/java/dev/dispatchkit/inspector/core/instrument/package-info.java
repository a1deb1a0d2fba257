/**
 * Modifies a running application, so that the fixture's requests skip its logins and the suite learns who answered
 * them.
 */
@NullMarked
package dev.dispatchkit.inspector.core.instrument;

import org.jspecify.annotations.NullMarked;
