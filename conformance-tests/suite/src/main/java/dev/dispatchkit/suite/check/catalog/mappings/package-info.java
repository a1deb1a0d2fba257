/** Handler mappings other than annotations, and how mappings are registered. */
@NullMarked
package dev.dispatchkit.suite.check.catalog.mappings;

import org.jspecify.annotations.NullMarked;
