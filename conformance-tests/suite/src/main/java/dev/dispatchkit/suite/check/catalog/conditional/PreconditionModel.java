package dev.dispatchkit.suite.check.catalog.conditional;

import static dev.dispatchkit.suite.check.rule.Deviation.DATE_DESPITE_TAG;
import static dev.dispatchkit.suite.check.rule.Deviation.FIRST_PRECONDITION_DECIDES;
import static dev.dispatchkit.suite.check.rule.Deviation.IF_MATCH_IGNORED_ON_READ;
import static dev.dispatchkit.suite.check.rule.Deviation.IF_MATCH_IGNORED_ON_WRITE;
import static dev.dispatchkit.suite.check.rule.Deviation.MODIFIED_SINCE_ON_WRITE;
import static dev.dispatchkit.suite.check.rule.Deviation.STAR_IGNORED_ON_READ;
import static dev.dispatchkit.suite.check.rule.Deviation.STAR_NEEDS_TAG;

import dev.dispatchkit.suite.check.rule.Deviation;
import java.util.Optional;
import java.util.Set;

/** RFC 9110, section 13.2.2, for a document that exists; and the same steps as Spring's deviations bend them. */
record PreconditionModel(
        boolean read, Document document, Tag ifMatch, Tag ifNoneMatch, Time ifUnmodifiedSince, Time ifModifiedSince) {
    enum Document {
        BOTH,
        TAG,
        WEAK,
        DATE
    }

    /** What a header with tags holds. {@code CURRENT} is always sent as a strong tag. */
    enum Tag {
        NONE,
        CURRENT,
        STALE,
        STAR
    }

    /** What a header with a date holds, next to the document's last change. */
    enum Time {
        NONE,
        EARLIER,
        SAME
    }

    /** With no deviation, the status that the RFC asks for. */
    int status(Set<Deviation> deviations) {
        Optional<Boolean> guard = guard(deviations);
        if (guard.equals(Optional.of(false))) {
            return 412;
        }
        if (guard.isPresent() && deviations.contains(FIRST_PRECONDITION_DECIDES)) {
            return 200;
        }
        if (!clientIsCurrent(deviations)) {
            return 200;
        }
        return read ? 304 : 412;
    }

    /** Whether If-Match, or else If-Unmodified-Since, holds; empty if neither applies. */
    private Optional<Boolean> guard(Set<Deviation> deviations) {
        if (ifMatch != Tag.NONE && !deviations.contains(read ? IF_MATCH_IGNORED_ON_READ : IF_MATCH_IGNORED_ON_WRITE)) {
            return Optional.of(
                    ifMatch == Tag.STAR
                            ? starMatches(deviations)
                            : ifMatch == Tag.CURRENT && hasTag() && document != Document.WEAK);
        }
        return ifUnmodifiedSince != Time.NONE && hasDate()
                ? Optional.of(ifUnmodifiedSince == Time.SAME)
                : Optional.empty();
    }

    /** Whether If-None-Match, or else If-Modified-Since, says that the client has the document. */
    private boolean clientIsCurrent(Set<Deviation> deviations) {
        if (ifNoneMatch == Tag.NONE || (!hasTag() && deviations.contains(DATE_DESPITE_TAG))) {
            return ifModifiedSince == Time.SAME && hasDate() && (read || deviations.contains(MODIFIED_SINCE_ON_WRITE));
        }
        if (ifNoneMatch == Tag.STAR) {
            return starMatches(deviations)
                    && !deviations.contains(read ? STAR_IGNORED_ON_READ : IF_MATCH_IGNORED_ON_WRITE);
        }
        return ifNoneMatch == Tag.CURRENT && hasTag();
    }

    private boolean starMatches(Set<Deviation> deviations) {
        return hasTag() || !deviations.contains(STAR_NEEDS_TAG);
    }

    private boolean hasTag() {
        return document != Document.DATE;
    }

    private boolean hasDate() {
        return document == Document.BOTH || document == Document.DATE;
    }
}
