/** Accesses objects by reflection, and gives them stable names. */
@NullMarked
package dev.dispatchkit.inspector.core.reflect;

import org.jspecify.annotations.NullMarked;
