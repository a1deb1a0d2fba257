package dev.dispatchkit.suite.app.lock;

import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** One way in which a route differs from the lock. {@link Sentences} has the words. */
sealed interface Change {
    /** How soon a reader must see a change. */
    enum Weight {
        /** A caller gets further than before. */
        OPENS,
        /** A request ends elsewhere. */
        DIVERTS,
        OTHER,
        /** No client is worse off, or the difference is by chance. It is a warning. */
        HARMLESS,
        /** One side lacks a near miss. Where the routes round it have changed, that follows, and is no news. */
        UNASKED
    }

    default Weight weight() {
        return Weight.DIVERTS;
    }

    /** A change of one line of the lock. */
    sealed interface OfFact extends Change {
        Fact fact();
    }

    record Added(RouteEntry route) implements Change {
        boolean isOpen() {
            return route.callers().get(Caller.ANONYMOUS).equals(Answer.REACHED)
                    || (route.fact(Fact.ACCESS) instanceof Value.Access access
                            && access.level() == Value.Access.Level.OPEN);
        }

        @Override
        public Weight weight() {
            return isOpen() ? Weight.OPENS : Weight.OTHER;
        }
    }

    record Gone(RouteEntry route) implements Change {}

    /** The handler has another pattern, or other conditions. */
    record Remapped(Title before, RouteEntry now) implements Change {}

    /** The route's plain request ends elsewhere. */
    record Diverted(Value before, Value after) implements Change {}

    /** So does a variant of it. */
    record VariantDiverted(Fact fact, Value before, Value after) implements OfFact {}

    /** A variant still reaches the handler, by another way. */
    record VariantAltered(Fact fact, List<Change> within) implements OfFact {
        @Override
        public Weight weight() {
            return Collections.min(within.stream().map(Change::weight).toList());
        }
    }

    /** The value is none where it is the lock that has the near miss. */
    record Unasked(Fact fact, Value now) implements OfFact {
        @Override
        public Weight weight() {
            return Weight.UNASKED;
        }
    }

    /** Exceptions that have moved alike are one change, since one advice may name twenty. */
    record Rethrown(List<Fact> exceptions, Value before, Value after) implements OfFact {
        @Override
        public Fact fact() {
            return exceptions.get(0);
        }

        @Override
        public Weight weight() {
            return Weight.OTHER;
        }
    }

    /** A request gets another answer. Callers or exceptions that have moved alike are one change. */
    record Answered(List<Fact> facts, Value before, Value after) implements OfFact {
        @Override
        public Fact fact() {
            return facts.get(0);
        }

        @Override
        public Weight weight() {
            if (after instanceof Value.Unsteady || before instanceof Value.Unknown) {
                return Weight.HARMLESS;
            }
            if (fact().kind() == Fact.Kind.RESPELT) {
                return after.isNone() ? Weight.HARMLESS : Weight.OPENS;
            }
            if (!(before instanceof Answer was && after instanceof Answer is)) {
                return isLost() ? Weight.OTHER : Weight.HARMLESS;
            }
            if (opens(was, is)) {
                return Weight.OPENS;
            }
            if (!was.hasHeadOf(is)) {
                return fact().isThrown() ? Weight.OTHER : Weight.DIVERTS;
            }
            return Stream.of(Answer.Mark.values()).allMatch(mark -> keeps(mark, was, is))
                    ? Weight.HARMLESS
                    : Weight.OTHER;
        }

        private boolean isLost() {
            return fact().equals(Fact.HEADERS)
                    ? !after.names().containsAll(before.names())
                    : !(before.isNone() || after.isNone()) || fact().isThrown() || fact().equals(Fact.CACHING);
        }

        private boolean opens(Answer was, Answer is) {
            return (is.marks().containsKey(Answer.Mark.ORIGIN) && !was.marks().containsKey(Answer.Mark.ORIGIN))
                    || (!fact().isThrown() && !was.reaches() && is.reaches())
                    || (was.refuses() && is.status() / 100 == 2)
                    || (was.end() == Answer.End.UNDECIDED && is.end() == Answer.End.REACHED);
        }

        /** An answer may gain a validator, a header or a field. */
        private static boolean keeps(Answer.Mark mark, Answer was, Answer is) {
            String before = was.marks().get(mark);
            String after = is.marks().get(mark);
            return Objects.equals(before, after)
                    || switch (mark) {
                        case ETAG, LAST_MODIFIED -> Answer.REVALIDATES.equals(after);
                        case HEADERS, FIELDS, VARY ->
                            before == null
                                    || (after != null
                                            && List.of(after.split(", ", -1))
                                                    .containsAll(List.of(before.split(", ", -1))));
                        default -> false;
                    };
        }
    }

    /** A route passes one more filter or interceptor, where its answers tell what that does. */
    record Joined(Altered chain) implements OfFact {
        @Override
        public Fact fact() {
            return chain.fact();
        }

        @Override
        public Weight weight() {
            return Weight.HARMLESS;
        }
    }

    /** Any other fact has another value. */
    record Altered(Fact fact, Value before, Value after) implements OfFact {
        List<String> dropped() {
            return without(before.names(), after.names());
        }

        List<String> added() {
            return without(after.names(), before.names());
        }

        boolean isReordered() {
            return !without(before.names(), dropped()).equals(without(after.names(), added()));
        }

        @Override
        public Weight weight() {
            return switch (fact.kind()) {
                case ACCESS -> letsMoreIn() ? Weight.OPENS : Weight.DIVERTS;
                case ANNOTATIONS -> before.isNone() ? Weight.OTHER : Weight.OPENS;
                case CORS -> after.isNone() ? Weight.DIVERTS : Weight.OPENS;
                case CONTEXT_PATH -> Weight.DIVERTS;
                case FILTERS, SECURITY, INTERCEPTORS ->
                    !dropped().isEmpty() ? Weight.OPENS : isReordered() ? Weight.DIVERTS : Weight.OTHER;
                default -> Weight.OTHER;
            };
        }

        private boolean letsMoreIn() {
            Value.Access open = new Value.Access(Value.Access.Level.OPEN, "");
            Value.Access was = before instanceof Value.Access access ? access : open;
            Value.Access is = after instanceof Value.Access access ? access : open;
            return switch (is.level()) {
                case OPEN -> true;
                case LOGIN -> !was.equals(open);
                case NEEDS -> was.level() == is.level() && is.detail().startsWith(was.detail() + " or ");
                case DENIED, UNKNOWN -> false;
            };
        }

        private static List<String> without(List<String> names, List<String> others) {
            List<String> left = new ArrayList<>(names);
            others.forEach(left::remove);
            return left;
        }
    }
}
