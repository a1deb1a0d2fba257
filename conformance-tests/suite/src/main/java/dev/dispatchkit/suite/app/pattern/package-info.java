/**
 * Treats a path pattern as the set of paths that it matches. That shows whether two patterns overlap or mean the same,
 * and gives an example path.
 */
@NullMarked
package dev.dispatchkit.suite.app.pattern;

import org.jspecify.annotations.NullMarked;
