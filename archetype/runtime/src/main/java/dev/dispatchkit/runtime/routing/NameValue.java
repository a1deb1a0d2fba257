package dev.dispatchkit.runtime.routing;

import dev.dispatchkit.runtime.StartupException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A condition on a parameter or a header: {@code name}, {@code !name}, {@code name=value} or {@code name!=value}. */
record NameValue(String name, @Nullable String value, boolean negated) {
    static NameValue parse(String text) {
        int equals = text.indexOf('=');
        boolean negated = equals < 0 ? text.startsWith("!") : text.startsWith("!=", equals - 1);
        String name = equals < 0 ? text.substring(negated ? 1 : 0) : text.substring(0, negated ? equals - 1 : equals);
        if (name.isBlank()) {
            throw new StartupException("the condition '" + text + "' has no name");
        }
        return new NameValue(name, equals < 0 ? null : text.substring(equals + 1), negated);
    }

    /** Negative if the first is the more specific: it has more conditions, or else more on a value. */
    static int compare(Set<NameValue> one, Set<NameValue> other) {
        return one.size() == other.size() ? Long.compare(onValues(other), onValues(one)) : other.size() - one.size();
    }

    private static long onValues(Set<NameValue> conditions) {
        return conditions.stream()
                .filter(condition -> condition.value != null && !condition.negated)
                .count();
    }

    boolean holdsFor(@Nullable String actual) {
        return (value == null ? actual != null : value.equals(actual)) != negated;
    }

    @Override
    public String toString() {
        return value == null ? (negated ? "!" : "") + name : name + (negated ? "!=" : "=") + value;
    }
}
