package dev.dispatchkit.suite.cause;

import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Cause;
import java.util.function.Predicate;

/** Something that is lost or changed between the client and the handler, and the failures that it accounts for. */
record Loss(Cause cause, Predicate<CaseResult> explains) {}
