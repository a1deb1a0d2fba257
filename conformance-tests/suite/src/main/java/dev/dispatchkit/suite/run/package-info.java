/**
 * Carries out one command. It validates the options, starts or finds the server, runs the checks, and writes the
 * reports.
 */
@NullMarked
package dev.dispatchkit.suite.run;

import org.jspecify.annotations.NullMarked;
