/** Finds the resources that a probe asks for: in URLs, a list of paths or an OpenAPI document. */
@NullMarked
package dev.dispatchkit.suite.probe.discovery;

import org.jspecify.annotations.NullMarked;
