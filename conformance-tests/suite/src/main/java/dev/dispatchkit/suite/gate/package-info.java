/** One whole run: from settings, through the server, to the verdict and the reports. */
@NullMarked
package dev.dispatchkit.suite.gate;

import org.jspecify.annotations.NullMarked;
