package dev.dispatchkit.suite.core.result;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Why a case has its outcome, beyond its mismatches. Its {@code toString} is the case's note.
 *
 * @param words the kind's wording. A reason from a stored report keeps the wording that it was written with.
 * @param terms one for each place in the words
 */
public record Reason(Kind kind, String words, List<String> terms) {
    public static final Reason NONE = Kind.AS_STATED.with();

    public Reason(Kind kind, List<String> terms) {
        this(kind, kind.words, terms);
    }

    /** The four things that decide an outcome. */
    public enum Ground {
        EXPECTED("what is expected"),
        DEVIATION("a known deviation"),
        INCONCLUSIVE("inconclusive"),
        BASELINE("the baseline");

        private final String words;

        Ground(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** Within a ground, the kinds with words of their own come before those that take any. */
    public enum Kind {
        AS_STATED(Ground.EXPECTED, ""),
        /** A setting of the application has changed what is expected. */
        CHOICE(Ground.EXPECTED, "because of a setting: %s", "by choice: %s"),
        SET_UP_FAILED(Ground.EXPECTED, "the set-up request already went wrong"),
        MALFORMED(
                Ground.EXPECTED,
                "the error response is not well formed; see errors/well-formed",
                "the error's answer is not well formed; see errors/well-formed"),
        DEVIATION_NOT_WHOLE(
                Ground.EXPECTED, "%s, and even that response is not complete", "%s, and even that answer is not whole"),
        /** Exceptions, the route that throws them, and what has become of them. */
        RETHROWN(Ground.EXPECTED, "%s, thrown at %s, %s"),
        /** The route, and how it differs from the lock. */
        CHANGED(Ground.EXPECTED, "%s %s"),
        /** A mistake that shows with no answer to compare. */
        MISTAKE(Ground.EXPECTED, "%s"),

        KNOWN_BUG(Ground.DEVIATION, "known bug of %s"),
        /** The profile, and the deviation. */
        TOLERATED(Ground.DEVIATION, "tolerated by %s: %s"),
        /** As {@link #CHANGED}, where no client is worse off. */
        CHANGED_HARMLESSLY(Ground.DEVIATION, "%s %s"),
        /** One of the application's, which does no harm as it stands. */
        HARMLESS(Ground.DEVIATION, "%s"),

        NOT_BOUND(Ground.INCONCLUSIVE, "no source of the rule binds the profile %s"),
        UNCLAIMED(Ground.INCONCLUSIVE, "the fixture does not claim the feature %s"),
        /** A setting of the application leaves nothing to expect. */
        RULED_OUT(Ground.INCONCLUSIVE, "because of a setting: %s", "by choice: %s"),
        NO_CONTROL(Ground.INCONCLUSIVE, "it proves nothing unless %s passes"),
        /** The case cannot be put to this server, or its answer cannot tell. */
        NOT_APPLICABLE(Ground.INCONCLUSIVE, "%s"),
        LOGIN(Ground.INCONCLUSIVE, "a login or an access rule answered in the fixture's place"),
        TRACE_LOST(Ground.INCONCLUSIVE, "the server has no trace of the request"),
        TRACE_INCOMPLETE(Ground.INCONCLUSIVE, "timed out: the trace never became complete"),
        NO_ANSWER(Ground.INCONCLUSIVE, "%s"),
        /** The route, and what can no longer be seen of it. A failure elsewhere still makes the run red. */
        LOST_SIGHT(Ground.INCONCLUSIVE, "%s %s"),

        ACCEPTED(Ground.BASELINE, "in the baseline"),
        ACCEPTED_BECAUSE(Ground.BASELINE, "in the baseline: %s"),
        IN_LOCK(Ground.BASELINE, "a defect that the application had before"),
        /** The release that brought the case, and the file that is older. */
        NEWER(Ground.BASELINE, "new in dispatchkit %s, and red once %s is written anew"),
        /** The same, where a warning would be red. */
        NEWER_IN_STRICT_RUN(Ground.BASELINE, NEWER.words);

        final String words;

        /** The wording of release 0.2.0 and earlier, which stored reports still have. */
        final String formerWords;

        private final Ground ground;

        Kind(Ground ground, String words) {
            this(ground, words, words);
        }

        Kind(Ground ground, String words, String formerWords) {
            this.ground = ground;
            this.words = words;
            this.formerWords = formerWords;
        }

        public Ground ground() {
            return ground;
        }

        public Reason with(Object... terms) {
            return new Reason(this, Stream.of(terms).map(String::valueOf).toList());
        }
    }

    /** The route of which a difference from the lock is told. */
    public Optional<String> route() {
        return is(Kind.RETHROWN)
                ? Optional.of(terms.get(1))
                : is(Kind.CHANGED, Kind.CHANGED_HARMLESSLY, Kind.LOST_SIGHT)
                        ? Optional.of(terms.get(0))
                        : Optional.empty();
    }

    public boolean is(Kind... kinds) {
        return List.of(kinds).contains(kind);
    }

    Reason map(UnaryOperator<String> change) {
        return new Reason(kind, words, terms.stream().map(change).toList());
    }

    @Override
    public String toString() {
        return terms.isEmpty() ? words : words.formatted(terms.toArray());
    }
}
