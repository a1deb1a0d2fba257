/** What outlasts a redirect. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.flash;

import org.jspecify.annotations.NullMarked;
