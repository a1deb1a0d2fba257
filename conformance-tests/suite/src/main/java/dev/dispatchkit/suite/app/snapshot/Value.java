package dev.dispatchkit.suite.app.snapshot;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Map;

/** What a {@link Fact} says. Its {@code toString} is what a lock keeps, and {@link Stored} reads that back. */
public sealed interface Value
        permits Answer,
                Value.Text,
                Value.Names,
                Value.Access,
                Value.Taker,
                Value.Arrives,
                Value.GoesTo,
                Value.Refused,
                Value.Unknown,
                Value.Unsteady {
    /** For a fact that a route does not have. */
    static Value none() {
        return new Text("");
    }

    /** For a variant of the request that takes the route's own way. */
    static Value same() {
        return new Arrives(Map.of());
    }

    /** Whether a lock would keep the two alike. */
    default boolean isLike(Value other) {
        return equals(other) || toString().equals(other.toString());
    }

    default boolean isNone() {
        return this instanceof Text text && text.text.isEmpty();
    }

    default List<String> names() {
        return List.of();
    }

    static Value of(Collection<String> names) {
        return names.isEmpty() ? none() : new Names(List.copyOf(names));
    }

    /** What has no parts that matter here, such as a handler's name or a CORS grant. */
    record Text(String text) implements Value {
        @Override
        public String toString() {
            return text;
        }
    }

    record Names(@Override List<String> names) implements Value {
        @Override
        public String toString() {
            return String.join(", ", names);
        }
    }

    /**
     * What a security chain asks of a caller.
     *
     * @param detail the roles that are needed, or why it is not known
     */
    record Access(Level level, String detail) implements Value {
        public enum Level {
            OPEN("open"),
            LOGIN("login"),
            DENIED("denied"),
            NEEDS("needs "),
            UNKNOWN("");

            final String label;

            Level(String label) {
                this.label = label;
            }
        }

        @Override
        public String toString() {
            return level.label + detail;
        }
    }

    /** Where an exception goes. Either part may be empty. */
    record Taker(String handler, String status) implements Value {
        @Override
        public String toString() {
            return (handler + " " + status).strip();
        }
    }

    /** A variant reaches the route's own handler, with these facts other than the plain request's. */
    record Arrives(Map<Fact, Value> differences) implements Value {
        @Override
        public String toString() {
            return differences.isEmpty()
                    ? "same"
                    : Fact.BEFORE_HANDLER.stream()
                            .filter(differences::containsKey)
                            .map(fact -> fact + " "
                                    + (none().equals(differences.get(fact)) ? "none" : differences.get(fact)))
                            .collect(joining("; "));
        }
    }

    record GoesTo(String handler) implements Value {
        @Override
        public String toString() {
            return "goes to " + handler;
        }
    }

    /**
     * The request is turned away.
     *
     * @param tie the handlers that match it equally well
     * @param takenBy the exception handler that then has the last word, or empty
     */
    record Refused(int status, List<String> tie, String takenBy) implements Value {
        @Override
        public String toString() {
            return status
                    + (tie.isEmpty() ? "" : ", a tie of " + String.join(" and ", tie))
                    + (takenBy.isEmpty() ? "" : ", then " + takenBy);
        }
    }

    record Unknown(String why) implements Value {
        @Override
        public String toString() {
            return "unknown: " + why;
        }
    }

    /** It is unknown by chance, and so is never red. A lock keeps it as any unknown. */
    enum Unsteady implements Value {
        LIMITED("a rate limit answers with 429"),
        VARYING("it differs between tries"),
        NO_MODEL("an interceptor fails without the handler's model"),
        UNSEEN("a proxy answers, or another instance");

        private final String why;

        Unsteady(String why) {
            this.why = why;
        }

        @Override
        public String toString() {
            return new Unknown(why).toString();
        }
    }
}
