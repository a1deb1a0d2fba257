/**
 * The adapters for locks of formats 1 and 2, and for the routes in a {@code report.json} that release 0.2.0 or an earlier
 * one wrote. Those formats keep facts as phrases, and this is the only package that takes such phrases apart. Nothing
 * writes the formats any more, so the phrases here never change.
 */
@NullMarked
package dev.dispatchkit.suite.app.lock.legacy;

import org.jspecify.annotations.NullMarked;
