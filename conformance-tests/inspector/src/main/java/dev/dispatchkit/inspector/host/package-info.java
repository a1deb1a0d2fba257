/** Runs a WAR that has no server of its own on an embedded Tomcat. */
@NullMarked
package dev.dispatchkit.inspector.host;

import org.jspecify.annotations.NullMarked;
