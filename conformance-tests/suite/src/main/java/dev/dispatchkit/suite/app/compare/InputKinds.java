package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.compare.Change.OfInput.Aspect;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.core.result.ChangeKind;
import dev.dispatchkit.suite.core.result.Severity;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Decides which kinds of change lie between two versions of one input. */
final class InputKinds {
    /** Each type accepts every value that the types before it accept. */
    private static final List<WireType> NUMBERS = List.of(WireType.INTEGER, WireType.LONG, WireType.NUMBER);

    private static final Set<WireType> READ_AS_TEXT =
            Set.of(WireType.INTEGER, WireType.LONG, WireType.NUMBER, WireType.BOOLEAN, WireType.DATE, WireType.UUID);

    private InputKinds() {}

    /**
     * @param tried whether both sides know how mistakes are answered
     * @param validated false if the whole body has lost its validation, which is reported once
     */
    static List<Change> between(Place place, String name, Input before, Input after, boolean tried, boolean validated) {
        Map<Aspect, ChangeKind> kinds = new EnumMap<>(Aspect.class);
        ofType(before, after)
                .ifPresent(kind -> kinds.put(before.type() == after.type() ? Aspect.FORMAT : Aspect.TYPE, kind));
        if (before.validated() && !after.validated()) {
            kinds.put(Aspect.VALIDATED, ChangeKind.VALIDATION_REMOVED);
        }
        if (before.required() != after.required() && (validated || after.required())) {
            kinds.put(Aspect.REQUIRED, after.required() ? ChangeKind.INPUT_REQUIRED : ChangeKind.INPUT_WIDENED);
        }
        if (kinds.values().stream().noneMatch(kind -> kind.severity().isRed() || kind.severity() == Severity.LOST)) {
            addValues(before, after, validated, kinds);
        }
        // Another answer to a mistake mostly follows from one of the changes above.
        if (tried
                && validated
                && kinds.values().stream().noneMatch(kind -> kind.severity().isRed())
                && before.type() == after.type()) {
            ofRejections(before, after).ifPresent(kind -> kinds.put(Aspect.REJECTS, kind));
        }
        if (kinds.size() > 1) {
            kinds.remove(Aspect.REJECTS, ChangeKind.INPUT_WIDENED);
        }
        return kinds.entrySet().stream()
                .map(one -> new Change(
                        one.getValue(),
                        new Change.OfInput(place, name, Optional.of(before), Optional.of(after), one.getKey())))
                .toList();
    }

    private static Optional<ChangeKind> ofType(Input before, Input after) {
        if (before.type() == after.type()) {
            return before.like().equals(after.like()) || before.like().isEmpty()
                    ? Optional.empty()
                    : Optional.of(ChangeKind.INPUT_TYPE_CHANGED);
        }
        if (before.type() == WireType.NOT_DECLARED) {
            return Optional.of(ChangeKind.INPUT_NARROWED);
        }
        if (after.type() == WireType.NOT_DECLARED) {
            return Optional.of(ChangeKind.SHAPE_LOST);
        }
        boolean wider = (NUMBERS.contains(before.type())
                        && NUMBERS.indexOf(after.type()) > NUMBERS.indexOf(before.type()))
                || (after.type() == WireType.STRING && after.oneOf().isEmpty() && READ_AS_TEXT.contains(before.type()));
        return Optional.of(wider ? ChangeKind.INPUT_WIDENED : ChangeKind.INPUT_TYPE_CHANGED);
    }

    private static void addValues(Input before, Input after, boolean validated, Map<Aspect, ChangeKind> kinds) {
        if (before.defaultValue().isPresent() && !before.defaultValue().equals(after.defaultValue())) {
            kinds.put(Aspect.DEFAULT, ChangeKind.INPUT_DEFAULT_CHANGED);
        }
        if (!before.oneOf().equals(after.oneOf())) {
            boolean wider = after.oneOf().isEmpty()
                    || (!before.oneOf().isEmpty() && after.oneOf().containsAll(before.oneOf()));
            kinds.put(Aspect.CONSTANTS, wider ? ChangeKind.INPUT_WIDENED : ChangeKind.INPUT_NARROWED);
        }
        if (!validated) {
            return;
        }
        Stream.of(Limit.values())
                .flatMap(limit -> ofLimit(limit, before.limits(), after.limits()).stream())
                .min(Comparator.comparing(ChangeKind::severity))
                .ifPresent(kind -> kinds.put(Aspect.LIMITS, kind));
        if (!before.checks().equals(after.checks())
                && !kinds.getOrDefault(Aspect.LIMITS, ChangeKind.INPUT_WIDENED)
                        .severity()
                        .isRed()) {
            kinds.put(
                    Aspect.CHECKS,
                    after.checks().containsAll(before.checks())
                            ? ChangeKind.INPUT_NARROWED
                            : ChangeKind.VALIDATION_REMOVED);
        }
    }

    private static Optional<ChangeKind> ofLimit(Limit limit, Map<Limit, String> before, Map<Limit, String> after) {
        if (limit == Limit.PATTERN) {
            String was = before.getOrDefault(limit, "");
            String is = after.getOrDefault(limit, "");
            return was.equals(is)
                    ? Optional.empty()
                    : Optional.of(is.isEmpty() ? ChangeKind.VALIDATION_REMOVED : ChangeKind.INPUT_NARROWED);
        }
        Optional<BigDecimal> was = room(limit, before);
        Optional<BigDecimal> is = room(limit, after);
        if (was.isEmpty() || is.isEmpty()) {
            boolean ofContainer = limit == Limit.MAX_FILE_BYTES || limit == Limit.MAX_REQUEST_BYTES;
            return is.map(any -> ChangeKind.INPUT_NARROWED)
                    .or(() -> was.map(any -> ofContainer ? ChangeKind.INPUT_WIDENED : ChangeKind.VALIDATION_REMOVED));
        }
        int order = is.get().compareTo(was.get());
        return order == 0
                ? Optional.empty()
                : Optional.of(order > 0 ? ChangeKind.INPUT_WIDENED : ChangeKind.INPUT_NARROWED);
    }

    /** A number that grows as the limit allows more. An exclusive bound counts as the inclusive one, only a little stricter. */
    private static Optional<BigDecimal> room(Limit limit, Map<Limit, String> limits) {
        Function<Limit, Optional<BigDecimal>> value =
                one -> Optional.ofNullable(limits.get(one)).map(BigDecimal::new);
        BigDecimal little = BigDecimal.ONE.movePointLeft(100);
        return switch (limit) {
            case MIN ->
                value.apply(Limit.ABOVE)
                        .map(little::add)
                        .or(() -> value.apply(limit))
                        .map(BigDecimal::negate);
            case MAX ->
                value.apply(Limit.BELOW).map(bound -> bound.subtract(little)).or(() -> value.apply(limit));
            case MIN_LENGTH -> value.apply(limit).map(BigDecimal::negate);
            case ABOVE, BELOW -> Optional.empty();
            default -> value.apply(limit);
        };
    }

    private static Optional<ChangeKind> ofRejections(Input before, Input after) {
        if (before.rejects().equals(after.rejects())) {
            return Optional.empty();
        }
        return Optional.of(
                before.rejects().entrySet().containsAll(after.rejects().entrySet())
                        ? ChangeKind.INPUT_WIDENED
                        : ChangeKind.BAD_INPUT_ANSWER_CHANGED);
    }
}
