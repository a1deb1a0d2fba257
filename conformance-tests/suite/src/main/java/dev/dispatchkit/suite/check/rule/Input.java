package dev.dispatchkit.suite.check.rule;

import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A request that is one variant of a rule. */
public record Input(String variant, Request request) {
    /** One input for each value, named after it. */
    public static List<Input> each(List<String> values, Function<String, Request> request) {
        return values.stream()
                .map(value -> new Input(value.toLowerCase(Locale.ROOT), request.apply(value)))
                .toList();
    }
}
