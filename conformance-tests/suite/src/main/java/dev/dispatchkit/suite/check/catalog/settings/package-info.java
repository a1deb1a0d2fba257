/** Whether a server's settings do what they say. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.settings;

import org.jspecify.annotations.NullMarked;
