package dev.dispatchkit.suite.app.snapshot;

import java.util.List;
import java.util.Optional;

/**
 * What one request got. An observation has the shape of an answer, and no body, date, id or secret, so it is the same on
 * every run. A lock tells the variants apart by their components, so no two variants may share a component's name.
 */
public sealed interface Observation {

    /** Whether a client could not tell the two apart. The name of a filter that answers does not count, for example. */
    default boolean isLike(Observation other) {
        return hasOutcomeOf(other) && details().equals(other.details());
    }

    /** Whether the two are alike in everything but their {@link #details}. */
    default boolean hasOutcomeOf(Observation other) {
        return equals(other);
    }

    default Details details() {
        return Details.NONE;
    }

    default boolean reachesHandler() {
        return this instanceof Reached;
    }

    /** Whether the observation says what a client gets. */
    default boolean isKnown() {
        return !(this instanceof NotObserved || this instanceof Flaky);
    }

    /** A dry run passed every filter and interceptor, and came to the stub in front of the route's own handler. */
    record Reached(Extent reaches, Optional<CorsGrant> cors) implements Observation {
        public static final Reached ALLOWED = new Reached(Extent.HANDLER, Optional.empty());

        /** Whether anything after the stub could still refuse the caller. */
        public enum Extent {
            HANDLER,
            /** The handler has a check that a dry run cannot run, such as an expression on its arguments. */
            HANDLER_CHECKS
        }

        @Override
        public boolean hasOutcomeOf(Observation other) {
            return other instanceof Reached reached && reaches == reached.reaches;
        }

        @Override
        public Details details() {
            return cors.isEmpty() ? Details.NONE : Details.NONE.withCors(cors);
        }
    }

    /**
     * A dry run came to another handler than the route's own.
     *
     * @param sentBy the filter or interceptor that forwarded it there, or empty
     */
    record Diverted(String goesTo, String sentBy) implements Observation {
        @Override
        public boolean hasOutcomeOf(Observation other) {
            return other instanceof Diverted diverted
                    && goesTo.equals(diverted.goesTo)
                    && sentBy.isEmpty() == diverted.sentBy.isEmpty();
        }
    }

    /**
     * An answer on the wire.
     *
     * @param type the media type without parameters, or empty
     * @param location where a redirect leads, with placeholders for ids; otherwise empty
     * @param by the filter, interceptor or exception handler that wrote it; empty for a handler or the error page
     * @param failure the exception behind a server error, to explain a finding; a lock does not keep it
     */
    record Answer(
            int status,
            String type,
            String location,
            String by,
            @Override Details details,
            String failure) implements Observation {
        public Answer {
            if (status < 100 || status > 999) {
                throw new IllegalArgumentException("a response needs a status from 100 to 999");
            }
        }

        public static Answer of(int status, String type) {
            return new Answer(status, type, "", "", Details.NONE, "");
        }

        public Answer withBy(String writer) {
            return new Answer(status, type, location, writer, details, failure);
        }

        public Answer withLocation(String target) {
            return new Answer(status, type, target, by, details, failure);
        }

        public Answer withDetails(Details others) {
            return new Answer(status, type, location, by, others, failure);
        }

        public Answer withFailure(String exception) {
            return new Answer(status, type, location, by, details, exception);
        }

        @Override
        public boolean hasOutcomeOf(Observation other) {
            return other instanceof Answer answer
                    && status == answer.status
                    && type.equals(answer.type)
                    && location.equals(answer.location)
                    && by.isEmpty() == answer.by.isEmpty();
        }
    }

    /** The names of added headers, or the directives of {@code Cache-Control}, in the order of the alphabet. */
    record HeaderValues(List<String> values) implements Observation {
        public HeaderValues {
            values = List.copyOf(values);
        }
    }

    /** In a lock, a near miss that did miss: it was treated like an unknown path, or as a request for another route. */
    record NoMatch() implements Observation {
        public static final NoMatch INSTANCE = new NoMatch();
    }

    /** The answer cannot be known, for a reason that holds on every run. */
    record NotObserved(String unknown) implements Observation {}

    /** The answer is unknown because of the state that the application was in, so another run may know it. */
    record Flaky(Cause flaky) implements Observation {
        public static final Flaky RATE_LIMIT = new Flaky(Cause.RATE_LIMIT);
        public static final Flaky VARIES = new Flaky(Cause.VARIES);
        public static final Flaky NEEDS_MODEL = new Flaky(Cause.NEEDS_MODEL);
        public static final Flaky OTHER_INSTANCE = new Flaky(Cause.OTHER_INSTANCE);

        public static final Flaky LOGIN_LOST = new Flaky(Cause.LOGIN_LOST);
        public static final Flaky CACHED = new Flaky(Cause.CACHED);

        /** Whether earlier requests have caused this, so that the answer of another attempt can take its place. */
        public boolean isAftereffect() {
            return flaky == Cause.RATE_LIMIT || flaky == Cause.LOGIN_LOST || flaky == Cause.CACHED;
        }

        /** Why the answer could not be relied on. */
        public enum Cause {
            RATE_LIMIT,
            /** Two attempts got different answers. */
            VARIES,
            /** An interceptor failed, because the stub gave it no model. */
            NEEDS_MODEL,
            /** A proxy answered, or the request went to an instance other than the inspected one. */
            OTHER_INSTANCE,
            /** An earlier request ended the caller's login, and the caller cannot log in again. */
            LOGIN_LOST,
            /** A cache in the application gave the answer that it had stored for an earlier request. */
            CACHED
        }
    }
}
