/** Prints a run as terminal text, JSON, JUnit XML, HTML and Markdown. It also compares the reports of several runs. */
@NullMarked
package dev.dispatchkit.suite.core.report;

import org.jspecify.annotations.NullMarked;
