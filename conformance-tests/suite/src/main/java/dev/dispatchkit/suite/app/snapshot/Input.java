package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.WireType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One input of a route: a path variable, a parameter, a header, a cookie, a part, a body, or a field of one of these.
 *
 * @param required whether a request without the input is rejected, or fails validation
 * @param like for a date, an example in a format that is accepted
 * @param oneOf the only values that are allowed, or empty
 * @param checks the names of the constraints that are no {@link Limit}
 * @param aliases further names under which the input is read
 * @param validated whether the input is a body whose constraints are checked
 * @param rejects the status for each mistake that keeps the request from the handler
 */
public record Input(
        WireType type,
        boolean required,
        Optional<String> defaultValue,
        String like,
        List<String> oneOf,
        Map<Limit, String> limits,
        List<String> checks,
        List<String> aliases,
        boolean validated,
        Map<Mistake, Integer> rejects) {
    public Input {
        oneOf = oneOf.stream().sorted().toList();
        limits = Collections.unmodifiableMap(new TreeMap<>(limits));
        checks = List.copyOf(checks);
        aliases = List.copyOf(aliases);
        rejects = Collections.unmodifiableMap(new TreeMap<>(rejects));
        limits.forEach((limit, value) -> {
            if (limit != Limit.PATTERN && !value.matches("-?\\d+(\\.\\d+)?")) {
                throw new IllegalArgumentException("a limit must be a number");
            }
        });
    }
}
