/** Reads an {@code .http} file, as IntelliJ and VS Code save it, and sends its requests. */
@NullMarked
package dev.dispatchkit.suite.app.httpfile;

import org.jspecify.annotations.NullMarked;
