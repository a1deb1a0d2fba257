package dev.dispatchkit.suite.check.rule;

import java.util.List;
import java.util.Optional;

/** The part of an answer that a check has found wrong, as it came. */
public sealed interface Aspect {
    Aspect OTHER = new Other();

    /** The first is the status that was wanted most, or 0 where none was named. */
    record Status(int wanted, int seen) implements Aspect {}

    record Header(String name, Optional<String> seen) implements Aspect {}

    /** A line {@code name=value} of the body, or the member of a JSON body at a pointer. */
    record Field(String name, Optional<String> seen) implements Aspect {}

    record Body(int length) implements Aspect {}

    /** The events of one dispatch, which is empty for the first. */
    record Trace(String dispatch, List<String> wanted, List<String> seen) implements Aspect {}

    record NoAnswer() implements Aspect {}

    record Other() implements Aspect {}
}
