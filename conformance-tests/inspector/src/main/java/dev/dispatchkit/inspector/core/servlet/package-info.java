/** What the inspector needs at the Servlet API: the container, and requests and answers with no client behind them. */
@NullMarked
package dev.dispatchkit.inspector.core.servlet;

import org.jspecify.annotations.NullMarked;
