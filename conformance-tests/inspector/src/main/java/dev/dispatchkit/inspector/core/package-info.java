/** Answers the suite's questions from inside an application. Each {@link dev.dispatchkit.inspector.core.Framework} is a provider. */
@NullMarked
package dev.dispatchkit.inspector.core;

import org.jspecify.annotations.NullMarked;
