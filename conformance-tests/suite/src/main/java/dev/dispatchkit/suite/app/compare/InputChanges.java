package dev.dispatchkit.suite.app.compare;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.suite.app.shape.PathVariables;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.FieldPaths;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.core.result.ChangeKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds how the inputs of one route differ between two snapshots. */
final class InputChanges {
    private final Block.OfRoute then;
    private final Block.OfRoute now;
    private final List<Change> changes = new ArrayList<>();

    private InputChanges(Block.OfRoute then, Block.OfRoute now) {
        this.then = then;
        this.now = now;
    }

    static List<Change> between(Block.OfRoute then, Block.OfRoute now) {
        Shape before = then.route().shape();
        Shape after = now.route().shape();
        if (before.returns().isEmpty()
                || after.returns().isEmpty()
                || !before.unknown().isEmpty()) {
            return List.of();
        }
        if (!after.unknown().isEmpty()) {
            return List.of(new Change(ChangeKind.SHAPE_LOST, new Change.OfInputs(after.unknown(), Optional.empty())));
        }
        InputChanges found = new InputChanges(then, now);
        Stream.of(Place.values()).forEach(found::compare);
        boolean explained =
                found.changes.stream().anyMatch(change -> change.severity().isRed());
        if (before.untried().isEmpty()
                && !after.untried().isEmpty()
                && !explained
                && !before.takes().isEmpty()) {
            ChangeKind kind =
                    after.rejectsSample().isPresent() ? ChangeKind.VALID_REQUEST_REJECTED : ChangeKind.SHAPE_LOST;
            found.changes.add(new Change(kind, new Change.OfInputs(after.untried(), after.rejectsSample())));
        }
        return found.changes;
    }

    private void compare(Place place) {
        Map<String, Input> before = then.route().shape().takes(place);
        Map<String, Input> after = now.route().shape().takes(place);
        Map<String, String> laterNames = new HashMap<>();
        Set<String> settled = new HashSet<>();
        // A field comes after the object that holds it, so the object's new name is known by then.
        for (String name : before.keySet().stream()
                .sorted(Comparator.comparing(one -> FieldPaths.ancestors(one).count()))
                .toList()) {
            Input was = requireNonNull(before.get(name));
            Optional<String> later = laterName(place, name, after, laterNames);
            later.ifPresent(found -> laterNames.put(name, found));
            if (FieldPaths.ancestors(name).anyMatch(settled::contains)) {
                continue;
            }
            if (later.isEmpty()) {
                settled.add(name);
                removed(place, name, was, after);
                continue;
            }
            Input is = requireNonNull(after.get(later.get()));
            List<Change> found = InputKinds.between(place, name, was, is, wereBothTried(), stillValidated(place));
            changes.addAll(found);
            if (was.type() != is.type()) {
                settled.add(name);
            }
        }
        Set<String> kept = new HashSet<>(laterNames.values());
        after.forEach((name, input) -> {
            String parent = FieldPaths.parent(name);
            boolean outermost = name.equals(FieldPaths.ROOT) || !after.containsKey(parent);
            boolean inKnownObject = kept.contains(parent)
                    && laterNames.entrySet().stream()
                            .noneMatch(one -> one.getValue().equals(parent) && settled.contains(one.getKey()));
            if (!kept.contains(name) && (outermost || inKnownObject)) {
                added(place, name, input);
            }
        });
    }

    private boolean wereBothTried() {
        return then.route().shape().untried().isEmpty()
                && now.route().shape().untried().isEmpty();
    }

    /** A body that has lost {@code @Valid} is one change, and not one for each constraint of its fields. */
    private boolean stillValidated(Place place) {
        Predicate<Block.OfRoute> validates =
                side -> side.route().shape().takes(place).values().stream().anyMatch(Input::validated);
        return !validates.test(then) || validates.test(now);
    }

    /** The name under which the new build reads what an old client sends under this one. */
    private Optional<String> laterName(
            Place place, String name, Map<String, Input> after, Map<String, String> laterNames) {
        if (place == Place.PATH) {
            int index = PathVariables.in(then.key().pattern()).indexOf(name);
            List<String> variables = PathVariables.in(now.key().pattern());
            return Optional.of(index >= 0 && index < variables.size() ? variables.get(index) : name)
                    .filter(after::containsKey);
        }
        String parent = FieldPaths.parent(name);
        String laterParent = laterNames.getOrDefault(parent, parent);
        String expected = parent.equals(FieldPaths.ROOT) ? name : laterParent + name.substring(parent.length());
        if (after.containsKey(expected)) {
            return Optional.of(expected);
        }
        return after.entrySet().stream()
                .filter(one -> place == Place.HEADER
                        ? one.getKey().equalsIgnoreCase(name)
                        : FieldPaths.parent(one.getKey()).equals(laterParent)
                                && one.getValue().aliases().contains(FieldPaths.leaf(name)))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** A handler that takes all values of a place as a map may still read any of them. */
    private void removed(Place place, String name, Input was, Map<String, Input> after) {
        boolean inMap = place != Place.BODY && after.containsKey(InputDescriptor.ANY_NAME);
        boolean wasMap = name.equals(InputDescriptor.ANY_NAME) && !after.isEmpty();
        if (!inMap && !wasMap) {
            changes.add(new Change(
                    ChangeKind.INPUT_REMOVED,
                    new Change.OfInput(
                            place, name, Optional.of(was), Optional.empty(), Change.OfInput.Aspect.PRESENCE)));
        }
    }

    /** A client has always sent each path variable, whether or not the handler read it. */
    private void added(Place place, String name, Input input) {
        boolean required = input.required() && place != Place.PATH;
        changes.add(new Change(
                required ? ChangeKind.INPUT_REQUIRED : ChangeKind.INPUT_ADDED,
                new Change.OfInput(place, name, Optional.empty(), Optional.of(input), Change.OfInput.Aspect.PRESENCE)));
    }
}
