/**
 * Starts and stops an application. It reads the settings, registers the components with the container, and runs the
 * server.
 */
@NullMarked
package dev.dispatchkit.runtime.application;

import org.jspecify.annotations.NullMarked;
