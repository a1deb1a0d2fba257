/** The Tomcat for a WAR that has no server of its own. */
@NullMarked
package dev.dispatchkit.inspector.host;

import org.jspecify.annotations.NullMarked;
