/** A run as text, JSON, XML, HTML and Markdown; and runs compared. */
@NullMarked
package dev.dispatchkit.suite.core.report;

import org.jspecify.annotations.NullMarked;
