/** Renders Mustache templates as views. */
@NullMarked
package dev.dispatchkit.runtime.view;

import org.jspecify.annotations.NullMarked;
