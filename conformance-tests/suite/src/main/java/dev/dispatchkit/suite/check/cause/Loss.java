package dev.dispatchkit.suite.check.cause;

import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Cause;
import dev.dispatchkit.suite.core.result.Reason;
import java.util.function.Predicate;

/**
 * Something that is lost or changed between the client and the handler, and the failures that it accounts for.
 *
 * @param latent whether it comes of a choice, and touches only kinds of answer that the application need not have
 */
record Loss(Cause cause, Predicate<CaseResult> explains, boolean latent) {
    CaseResult mark(CaseResult result) {
        return latent ? result.with(Reason.Kind.HARMLESS.with(cause.what())) : result.because(cause);
    }
}
