/** The command line: options in, a report and an exit code out. */
@NullMarked
package dev.dispatchkit.cli;

import org.jspecify.annotations.NullMarked;
