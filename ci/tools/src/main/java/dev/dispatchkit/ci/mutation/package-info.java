/**
 * Measures how many planted bugs in Spring's dispatch code the suite finds. PIT makes the mutants, and the suite tests
 * them over HTTP.
 */
@NullMarked
package dev.dispatchkit.ci.mutation;

import org.jspecify.annotations.NullMarked;
