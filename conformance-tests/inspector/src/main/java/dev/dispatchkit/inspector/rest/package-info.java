/** The provider for Jakarta REST. It reads and keeps its door by the standard API. */
@NullMarked
package dev.dispatchkit.inspector.rest;

import org.jspecify.annotations.NullMarked;
