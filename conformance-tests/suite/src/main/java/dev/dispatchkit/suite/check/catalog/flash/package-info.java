/** Holds the rules about flash attributes, which survive a redirect. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.flash;

import org.jspecify.annotations.NullMarked;
