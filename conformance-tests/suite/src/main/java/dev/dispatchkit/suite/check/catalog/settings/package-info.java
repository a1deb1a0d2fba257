/** Holds the rules about whether a server's settings have their documented effect. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.settings;

import org.jspecify.annotations.NullMarked;
