/** Reads text files in the encodings that users save them in, and replaces our own files in one step. */
@NullMarked
package dev.dispatchkit.suite.core.io;

import org.jspecify.annotations.NullMarked;
