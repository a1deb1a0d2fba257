package dev.dispatchkit.suite.app.compare;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.FieldPaths;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.app.snapshot.Mistake;
import dev.dispatchkit.suite.app.snapshot.ShapePhrases;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a change in what a route takes or returns into words. */
final class ShapeSentences {
    private ShapeSentences() {}

    /** Tells the change from the route's other changes. Baselines hold the case ids that are made from this. */
    static String caseName(Change.OfShape change) {
        if (change instanceof Change.OfInput input) {
            return input.place().name().toLowerCase(Locale.ROOT) + " " + input.name() + " "
                    + input.aspect().name().toLowerCase(Locale.ROOT);
        }
        if (change instanceof Change.OfField field) {
            return "returns " + field.name();
        }
        return change instanceof Change.OfOutput
                ? "returns"
                : change instanceof Change.OfInputs ? "takes" : "header limit";
    }

    /** What follows the route's title in a sentence. */
    static String predicate(ChangeKind kind, Change.OfShape change) {
        if (change instanceof Change.OfInput input) {
            return ofInput(kind, input);
        }
        if (change instanceof Change.OfField field) {
            return (field.fetched() ? "in its real response " : "") + ofField(kind, field);
        }
        if (change instanceof Change.OfOutput output) {
            return kind == ChangeKind.SHAPE_LOST
                    ? "has response fields in the lock that are now unknown, because "
                            + (output.after().unknown().isEmpty()
                                    ? "its return type does not declare them"
                                    : output.after().unknown())
                    : "now returns " + ShapePhrases.of(output.after()) + ", where it returned "
                            + ShapePhrases.of(output.before());
        }
        if (change instanceof Change.OfInputs inputs) {
            return inputs.status()
                    .map(status -> "now gives " + status + " for a valid request")
                    .orElse("has inputs in the lock that can no longer be tried, because " + inputs.reason());
        }
        Change.OfHeaderLimit limit = (Change.OfHeaderLimit) change;
        return "now accepts request headers of up to " + limit.kilobytesAfter() + " KB, where it accepted "
                + limit.kilobytesBefore() + " KB";
    }

    /** A field is named without its path, so that all routes which share its type get the same result. */
    static Mismatch beforeAndAfter(Change.OfShape change) {
        if (change instanceof Change.OfInput input) {
            return sides(
                    ShapePhrases.of(input.place(), FieldPaths.leaf(input.name())),
                    input.before().map(ShapePhrases::of),
                    input.after().map(ShapePhrases::of));
        }
        if (change instanceof Change.OfField field) {
            return sides(
                    "the response field " + FieldPaths.leaf(field.name()),
                    field.before().map(ShapePhrases::of),
                    field.after().map(ShapePhrases::of));
        }
        if (change instanceof Change.OfOutput output) {
            return new Mismatch(ShapePhrases.of(output.before()), ShapePhrases.of(output.after()));
        }
        if (change instanceof Change.OfInputs inputs) {
            return new Mismatch(
                    "a valid request is bound",
                    inputs.status().map(String::valueOf).orElse(inputs.reason()));
        }
        Change.OfHeaderLimit limit = (Change.OfHeaderLimit) change;
        return new Mismatch(limit.kilobytesBefore() + " KB", limit.kilobytesAfter() + " KB");
    }

    private static Mismatch sides(String subject, Optional<String> before, Optional<String> after) {
        return new Mismatch(subject + ": " + before.orElse("none"), subject + ": " + after.orElse("none"));
    }

    private static String ofField(ChangeKind kind, Change.OfField field) {
        String name = field.name().equals(FieldPaths.ROOT) ? "its body" : field.name();
        List<String> was = field.before().map(Field::oneOf).orElse(List.of());
        List<String> is = field.after().map(Field::oneOf).orElse(List.of());
        return switch (kind) {
            case RESPONSE_FIELD_REMOVED -> "no longer returns " + name;
            case RESPONSE_FIELD_ADDED -> "now also returns " + name;
            case SECRET_FIELD_ADDED -> "now also returns " + name + ", which is named like a secret";
            case RESPONSE_VALUE_ADDED, RESPONSE_VALUE_REMOVED ->
                String.join(", and ", ChangeSentences.lostAndGained("returns", "value", was, is)) + " in " + name;
            case SHAPE_LOST -> "has a type for " + name + " in the lock, and that field is no longer declared";
            default ->
                "now returns " + name + " as " + ShapePhrases.of(field.after().orElseThrow()) + ", where it was "
                        + ShapePhrases.of(field.before().orElseThrow());
        };
    }

    private static String ofInput(ChangeKind kind, Change.OfInput change) {
        String input = ShapePhrases.of(change.place(), change.name());
        if (change.before().isEmpty()) {
            return (kind == ChangeKind.INPUT_REQUIRED ? "now requires " : "now also reads ") + input;
        }
        if (change.after().isEmpty()) {
            return "no longer reads " + input;
        }
        Input was = change.before().get();
        Input is = change.after().get();
        return switch (change.aspect()) {
            case REQUIRED -> (is.required() ? "now requires " : "no longer requires ") + input;
            case VALIDATED -> "no longer validates " + input;
            case FORMAT ->
                "no longer accepts " + input + " like " + was.like()
                        + (is.like().isEmpty() ? "" : ", and now expects it like " + is.like());
            case DEFAULT ->
                "now has "
                        + is.defaultValue().map(value -> "the default " + value).orElse("no default") + " for " + input
                        + ", where it had " + was.defaultValue().orElseThrow();
            case CONSTANTS -> ofConstants(input, was.oneOf(), is.oneOf());
            case LIMITS -> "now has " + limits(is, was) + " for " + input + ", where it had " + limits(was, is);
            case CHECKS ->
                String.join(", and ", ChangeSentences.lostAndGained("checks", "constraint", was.checks(), is.checks()))
                        + " on " + input;
            case REJECTS -> ofRejections(input, was.rejects(), is.rejects());
            default ->
                "now takes " + input + " as " + ShapePhrases.of(is.type()) + ", where it took "
                        + ShapePhrases.of(was.type());
        };
    }

    private static String ofConstants(String input, List<String> before, List<String> after) {
        if (before.isEmpty() || after.isEmpty()) {
            return "now accepts " + (after.isEmpty() ? "any value" : "only " + ChangeSentences.few(after)) + " for "
                    + input;
        }
        return String.join(", and ", ChangeSentences.lostAndGained("accepts", "value", before, after)) + " for "
                + input;
    }

    /** The limits that one side has and the other does not. */
    private static String limits(Input side, Input other) {
        String own = side.limits().entrySet().stream()
                .filter(limit -> !other.limits().entrySet().contains(limit))
                .map(limit -> ShapePhrases.of(limit.getKey(), limit.getValue(), side.type()))
                .collect(joining(" and "));
        return own.isEmpty() ? "no such limit" : "the limit \"" + own + "\"";
    }

    private static String ofRejections(String input, Map<Mistake, Integer> before, Map<Mistake, Integer> after) {
        return Stream.of(Mistake.values())
                .filter(mistake -> !Objects.equals(before.get(mistake), after.get(mistake)))
                .map(mistake ->
                        (after.containsKey(mistake) ? "now gives " + after.get(mistake) : "now calls the handler")
                                + " if " + input + " " + ShapePhrases.of(mistake) + ", where it "
                                + (before.containsKey(mistake) ? "gave " + before.get(mistake) : "accepted that"))
                .collect(joining("; it "));
    }
}
