/** Functions on text, with no I/O. They make text from a user or a server safe to print, and remove secrets from URLs. */
@NullMarked
package dev.dispatchkit.suite.core.text;

import org.jspecify.annotations.NullMarked;
