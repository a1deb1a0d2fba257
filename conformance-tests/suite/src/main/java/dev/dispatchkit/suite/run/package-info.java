/** One whole run: from settings, through the server, to the verdict and the reports. */
@NullMarked
package dev.dispatchkit.suite.run;

import org.jspecify.annotations.NullMarked;
