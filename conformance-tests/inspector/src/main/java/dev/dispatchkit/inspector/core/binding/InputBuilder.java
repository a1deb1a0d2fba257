package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.WireType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Collects what is known of one input. */
public final class InputBuilder {
    private final String name;
    private final String origin;
    private final Map<Limit, String> limits = new EnumMap<>(Limit.class);
    private final Set<String> checks = new TreeSet<>();
    private final List<InputBuilder> children = new ArrayList<>();
    private WireType type = WireType.NOT_DECLARED;
    private boolean required;
    private boolean validated;
    private Optional<String> defaultValue = Optional.empty();
    private List<String> constants = List.of();
    private List<String> examples = List.of();
    private List<String> aliases = List.of();

    /** @param origin see {@link InputDescriptor#origin} */
    public InputBuilder(String name, String origin) {
        this.name = name;
        this.origin = origin;
    }

    WireType type() {
        return type;
    }

    String origin() {
        return origin;
    }

    public InputBuilder type(WireType onWire) {
        type = onWire;
        return this;
    }

    /** Marks the input as required if the condition holds. An input that is marked already stays so. */
    public InputBuilder requiredIf(boolean condition) {
        required |= condition;
        return this;
    }

    public InputBuilder defaultValue(@Nullable String text) {
        defaultValue = Optional.ofNullable(text);
        return this;
    }

    InputBuilder validated(boolean hasValid) {
        validated = hasValid;
        return this;
    }

    InputBuilder constants(List<String> allowed) {
        constants = allowed;
        return this;
    }

    InputBuilder examples(List<String> accepted) {
        examples = accepted;
        return this;
    }

    InputBuilder aliases(List<String> names) {
        aliases = names;
        return this;
    }

    /** Sets a limit. Where two constraints set the same limit, the stricter one counts. */
    public InputBuilder limit(Limit limit, Object value) {
        limits.merge(limit, value.toString(), (one, other) -> {
            if (limit == Limit.PATTERN) {
                return "(?=" + one + "$)" + other;
            }
            boolean lower = limit == Limit.MIN || limit == Limit.ABOVE || limit == Limit.MIN_LENGTH;
            return (new BigDecimal(one).compareTo(new BigDecimal(other)) > 0) == lower ? one : other;
        });
        return this;
    }

    InputBuilder check(String constraint) {
        checks.add(constraint);
        return this;
    }

    public InputBuilder child(InputBuilder child) {
        children.add(child);
        return this;
    }

    /** Returns the element of an array, and empty for any other input. */
    Optional<InputBuilder> element() {
        return type == WireType.ARRAY ? children.stream().findFirst() : Optional.empty();
    }

    /** The fields are sorted, because the order in which reflection lists methods differs between runs. */
    public InputDescriptor build() {
        return new InputDescriptor(
                name,
                type,
                required,
                defaultValue,
                constants,
                examples,
                limits,
                List.copyOf(checks),
                aliases,
                validated,
                origin,
                children.stream()
                        .map(InputBuilder::build)
                        .sorted(Comparator.comparing(InputDescriptor::name))
                        .toList());
    }
}
