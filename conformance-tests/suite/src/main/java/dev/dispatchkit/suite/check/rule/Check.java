package dev.dispatchkit.suite.check.rule;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.text.Text;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Something that must hold of an answer. Its {@code toString} says what, in a few words. */
public sealed interface Check {
    /** Every mismatch; none if the check holds. */
    List<Mismatch> judge(CaseAnswer seen);

    boolean reads(Part part);

    /** What a check looks at. */
    enum Part {
        STATUS,
        /** That a certain handler of the fixture has answered. */
        HANDLER,
        CONTENT,
        TRACE
    }

    /** What came, in words and as a fact. */
    record Seen(String words, Aspect aspect) {}

    static Check that(String expected, Predicate<CaseAnswer> holds, Function<CaseAnswer, String> actual) {
        return on(expected, holds, seen -> new Seen(actual.apply(seen), Aspect.OTHER));
    }

    static Check on(String expected, Predicate<CaseAnswer> holds, Function<CaseAnswer, Seen> actual) {
        return new Single(expected, holds, actual, Part.CONTENT);
    }

    static Check all(Check... checks) {
        return new All(List.of(checks));
    }

    /** For the few places where a source allows more than one answer. If only one names a status, the other's is 200. */
    static Check either(Check one, Check other) {
        return one.reads(Part.STATUS) || other.reads(Part.STATUS)
                ? new Either(one.withStatus(), other.withStatus())
                : new Either(one, other);
    }

    /** This check, and status 200 unless it speaks of the status itself. */
    default Check withStatus() {
        return reads(Part.STATUS) ? this : all(Answers.status(200), this);
    }

    static Check when(Trait trait, Check with, Check without) {
        return new ByTrait(trait, with, without);
    }

    record Single(String expected, Predicate<CaseAnswer> holds, Function<CaseAnswer, Seen> actual, Part part)
            implements Check {
        private static final int LONGEST_ACTUAL = 400;

        @Override
        public boolean reads(Part wanted) {
            return part == wanted;
        }

        @Override
        public List<Mismatch> judge(CaseAnswer seen) {
            if (holds.test(seen)) {
                return List.of();
            }
            Seen came = actual.apply(seen);
            return List.of(new Mismatch(expected, Text.clip(came.words(), LONGEST_ACTUAL), List.of(came.aspect())));
        }

        @Override
        public String toString() {
            return expected;
        }
    }

    record All(List<Check> checks) implements Check {
        @Override
        public List<Mismatch> judge(CaseAnswer seen) {
            return checks.stream().flatMap(check -> check.judge(seen).stream()).toList();
        }

        @Override
        public boolean reads(Part part) {
            return checks.stream().anyMatch(check -> check.reads(part));
        }

        @Override
        public String toString() {
            return checks.stream()
                    .map(Check::toString)
                    .filter(text -> !text.isEmpty())
                    .collect(joining(", "));
        }
    }

    record Either(Check one, Check other) implements Check {
        @Override
        public List<Mismatch> judge(CaseAnswer seen) {
            List<Mismatch> first = one.judge(seen);
            List<Mismatch> second = other.judge(seen);
            if (first.isEmpty() || second.isEmpty()) {
                return List.of();
            }
            List<Mismatch> both = Stream.concat(first.stream(), second.stream()).toList();
            return List.of(new Mismatch(
                    toString(),
                    both.stream().map(Mismatch::actual).distinct().collect(joining(", ")),
                    both.stream().flatMap(each -> each.aspects().stream()).toList()));
        }

        @Override
        public boolean reads(Part part) {
            return one.reads(part) || other.reads(part);
        }

        @Override
        public String toString() {
            return "(" + one + ") or (" + other + ")";
        }
    }

    record ByTrait(Trait trait, Check with, Check without) implements Check {
        @Override
        public List<Mismatch> judge(CaseAnswer seen) {
            return (seen.profile().traits().contains(trait) ? with : without).judge(seen);
        }

        @Override
        public boolean reads(Part part) {
            return with.reads(part) || without.reads(part);
        }

        @Override
        public String toString() {
            return without + " (with the trait " + trait + ": " + with + ")";
        }
    }
}
