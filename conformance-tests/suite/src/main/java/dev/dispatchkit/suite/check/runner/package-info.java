/** Sends the requests of each case to a server, and compares the responses with what the case expects. */
@NullMarked
package dev.dispatchkit.suite.check.runner;

import org.jspecify.annotations.NullMarked;
