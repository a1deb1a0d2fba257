package dev.dispatchkit.suite.app.compare;

import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.FieldPaths;
import dev.dispatchkit.suite.app.snapshot.Output;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds how the successful response of one route differs between two snapshots. */
final class OutputChanges {
    /** A token for the next page, or against CSRF, is meant for the client. */
    private static final Pattern SECRET = Pattern.compile(
            "(?i)(?!.*(page|next|continuation|csrf|xsrf)).*(password|passwd|pwd|secret|token|api_?key|private_?key|secret_?key)(_?(hash|digest|salt))?");

    private OutputChanges() {}

    static List<Change> between(Shape before, Shape after) {
        List<Change> changes = new ArrayList<>();
        if (before.returns().isPresent()
                && after.returns().isPresent()
                && after.unknown().isEmpty()) {
            changes.addAll(ofSamples(before.returns().get(), after.returns().get()));
        }
        Set<String> reported = changes.stream()
                .flatMap(change ->
                        change.arguments() instanceof Change.OfField field ? Stream.of(field.name()) : Stream.of())
                .collect(toSet());
        ofFields(before.fetchedFields(), after.fetchedFields(), true, Integer.MAX_VALUE).stream()
                .filter(change -> !reported.contains(((Change.OfField) change.arguments()).name()))
                .forEach(changes::add);
        return changes;
    }

    private static List<Change> ofSamples(Output before, Output after) {
        Change.OfOutput whole = new Change.OfOutput(before.withoutFields(), after.withoutFields());
        if (before.body() == Output.Body.JSON && after.body() == Output.Body.NOT_DECLARED) {
            return List.of(new Change(ChangeKind.SHAPE_LOST, whole));
        }
        if (before.body() == Output.Body.LOST) {
            return List.of();
        }
        List<Change> changes = new ArrayList<>();
        if (hasOtherBody(before.body(), after.body()) || hasOtherHead(before, after)) {
            changes.add(new Change(ChangeKind.RESPONSE_CHANGED, whole));
        }
        if (!before.fields().isEmpty() && !after.fields().isEmpty()) {
            int depth = Math.min(
                    before.depth().orElse(Integer.MAX_VALUE), after.depth().orElse(Integer.MAX_VALUE));
            changes.addAll(ofFields(withRoot(before.fields()), withRoot(after.fields()), false, depth));
        }
        return changes;
    }

    /** A client does not mind a body where there was none. */
    private static boolean hasOtherBody(Output.Body before, Output.Body after) {
        boolean comparable =
                before != Output.Body.NOT_DECLARED && after != Output.Body.NOT_DECLARED && before != Output.Body.NONE;
        return before != after && (comparable || after == Output.Body.LOST);
    }

    private static boolean hasOtherHead(Output before, Output after) {
        boolean status = before.status().isPresent()
                && after.status().isPresent()
                && !before.status().equals(after.status());
        return status
                || (!before.type().isEmpty()
                        && !after.type().isEmpty()
                        && !before.type().equals(after.type()));
    }

    private static Map<String, Field> withRoot(Map<String, Field> fields) {
        Map<String, Field> all = new TreeMap<>(fields);
        all.putIfAbsent(FieldPaths.ROOT, Field.of(WireType.OBJECT));
        return all;
    }

    /** Only the outermost difference is reported, because the fields within it follow from it. */
    private static List<Change> ofFields(
            Map<String, Field> before, Map<String, Field> after, boolean fetched, int depth) {
        List<Change> changes = new ArrayList<>();
        Set<String> paths = new TreeSet<>(before.keySet());
        paths.addAll(after.keySet());
        Predicate<String> alike = path -> before.containsKey(path)
                && after.containsKey(path)
                && before.get(path).type() == after.get(path).type();
        for (String path : paths) {
            Change.OfField field = new Change.OfField(
                    path, Optional.ofNullable(before.get(path)), Optional.ofNullable(after.get(path)), fetched);
            List<String> enclosing =
                    FieldPaths.ancestors(path).filter(paths::contains).toList();
            if (path.chars().filter(c -> c == '.').count() + 1 >= depth) {
                continue;
            }
            if (enclosing.stream().allMatch(alike)) {
                (fetched ? ofRealField(field) : ofDeclaredField(field))
                        .ifPresent(kind -> changes.add(new Change(kind, field)));
            } else if (!fetched
                    && isSecret(field)
                    && enclosing.stream().noneMatch(one -> Field.NOT_DECLARED.equals(before.get(one)))) {
                changes.add(new Change(ChangeKind.SECRET_FIELD_ADDED, field));
            }
        }
        return changes;
    }

    private static boolean isSecret(Change.OfField field) {
        return field.before().isEmpty()
                && field.after().filter(is -> is.type() == WireType.STRING).isPresent()
                && SECRET.matcher(FieldPaths.leaf(field.name())).matches();
    }

    private static Optional<ChangeKind> ofDeclaredField(Change.OfField field) {
        if (field.before().isEmpty()) {
            return Optional.of(isSecret(field) ? ChangeKind.SECRET_FIELD_ADDED : ChangeKind.RESPONSE_FIELD_ADDED);
        }
        if (field.after().isEmpty()) {
            return Optional.of(ChangeKind.RESPONSE_FIELD_REMOVED);
        }
        Field was = field.before().get();
        Field is = field.after().get();
        if (was.equals(is) || !was.isDeclared()) {
            return Optional.empty();
        }
        if (was.type() != is.type() || !was.like().equals(is.like())) {
            return Optional.of(is.isDeclared() ? ChangeKind.RESPONSE_FIELD_CHANGED : ChangeKind.SHAPE_LOST);
        }
        if (was.oneOf().isEmpty() || is.oneOf().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                is.oneOf().containsAll(was.oneOf())
                        ? ChangeKind.RESPONSE_VALUE_ADDED
                        : ChangeKind.RESPONSE_VALUE_REMOVED);
    }

    /** A field may be new in a real answer only because it was null before, so that is no change. */
    private static Optional<ChangeKind> ofRealField(Change.OfField field) {
        if (field.before().filter(Field::isDeclared).isEmpty()) {
            return Optional.empty();
        }
        if (field.after().isEmpty()) {
            return field.name().equals(FieldPaths.ROOT)
                    ? Optional.empty()
                    : Optional.of(ChangeKind.RESPONSE_FIELD_REMOVED);
        }
        Field was = field.before().orElseThrow();
        Field is = field.after().get();
        boolean otherFormat =
                !was.like().isEmpty() && !is.like().isEmpty() && !was.like().equals(is.like());
        return is.isDeclared() && (was.type() != is.type() || otherFormat)
                ? Optional.of(ChangeKind.RESPONSE_FIELD_CHANGED)
                : Optional.empty();
    }
}
