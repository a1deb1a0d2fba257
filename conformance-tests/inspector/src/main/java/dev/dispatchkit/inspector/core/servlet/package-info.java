/**
 * Works with the Servlet API: gives access to the container, and provides requests and responses that have no client.
 */
@NullMarked
package dev.dispatchkit.inspector.core.servlet;

import org.jspecify.annotations.NullMarked;
