/** Starts the embedded Tomcat, Jetty or Undertow through one common interface. */
@NullMarked
package dev.dispatchkit.runtime.server;

import org.jspecify.annotations.NullMarked;
