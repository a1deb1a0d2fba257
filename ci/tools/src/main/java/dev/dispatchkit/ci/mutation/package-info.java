/** Mutation analysis of Spring's dispatch: PIT makes the mutants, and the suite judges them over HTTP. */
@NullMarked
package dev.dispatchkit.ci.mutation;

import org.jspecify.annotations.NullMarked;
