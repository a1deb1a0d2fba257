/** Start-up: settings, registrations, and the life of the server. */
@NullMarked
package dev.dispatchkit.runtime.application;

import org.jspecify.annotations.NullMarked;
