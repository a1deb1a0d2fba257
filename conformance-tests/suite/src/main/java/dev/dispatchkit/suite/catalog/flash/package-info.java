/** What outlasts a redirect. */
@NullMarked
package dev.dispatchkit.suite.catalog.flash;

import org.jspecify.annotations.NullMarked;
