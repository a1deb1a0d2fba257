/**
 * The one model of an application: a {@link dev.dispatchkit.suite.app.snapshot.Snapshot} of immutable records. The
 * comparison, the team's rules and the reports read nothing else, so it makes no difference to them whether a value
 * came from the framework's registries, a dry run, a real request or a lock file. Nothing here does any I/O.
 */
@NullMarked
package dev.dispatchkit.suite.app.snapshot;

import org.jspecify.annotations.NullMarked;
