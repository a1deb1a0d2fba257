/** Which Spring an application runs on, and where its parts are. */
@NullMarked
package dev.dispatchkit.inspector.spring.stack;

import org.jspecify.annotations.NullMarked;
