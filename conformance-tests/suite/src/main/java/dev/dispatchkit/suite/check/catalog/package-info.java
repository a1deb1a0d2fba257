/** The rules, a class for each topic or part of one. */
@NullMarked
package dev.dispatchkit.suite.check.catalog;

import org.jspecify.annotations.NullMarked;
