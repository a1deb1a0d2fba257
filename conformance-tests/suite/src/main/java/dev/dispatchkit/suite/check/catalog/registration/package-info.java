/** Holds the rules about the registration of servlets, filters and listeners. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.registration;

import org.jspecify.annotations.NullMarked;
