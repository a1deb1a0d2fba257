/**
 * The messages that the suite and the inspector exchange over HTTP. Both sides use these records, and the name of each
 * component is the name of its field in JSON. The package depends on the JDK alone, because it is loaded both in the
 * suite and inside the application.
 */
@NullMarked
package dev.dispatchkit.inspector.protocol;

import org.jspecify.annotations.NullMarked;
