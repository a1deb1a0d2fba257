/** Whether a server's settings do what they say. */
@NullMarked
package dev.dispatchkit.suite.catalog.settings;

import org.jspecify.annotations.NullMarked;
