package dev.dispatchkit.suite.check.bugs;

import dev.dispatchkit.suite.check.rule.Aspect;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads a line {@code symptom} of the list: what the first thing must be that is wrong with an answer. */
final class Symptom {
    private Symptom() {}

    static Predicate<Aspect> parse(String line) {
        String[] words = line.split(" ", 2);
        String[] sides = words[1].split(words[0].equals("field") ? "=" : ": ?", 2);
        Predicate<Optional<String>> begins =
                seen -> seen.filter(value -> sides.length == 1 || value.startsWith(sides[1]))
                        .isPresent();
        return switch (words[0]) {
            case "status" ->
                aspect -> aspect instanceof Aspect.Status status && status.seen() == Integer.parseInt(words[1]);
            case "header" ->
                aspect -> aspect instanceof Aspect.Header header
                        && header.name().equals(sides[0])
                        && begins.test(header.seen());
            case "field" ->
                aspect -> aspect instanceof Aspect.Field field
                        && field.name().equals(sides[0])
                        && begins.test(field.seen());
            case "no-header" -> new Aspect.Header(words[1], Optional.empty())::equals;
            case "no-field" -> new Aspect.Field(words[1], Optional.empty())::equals;
            case "length" -> new Aspect.Body(Integer.parseInt(words[1]))::equals;
            case "trace" ->
                aspect -> aspect instanceof Aspect.Trace trace
                        && String.join(" ", trace.seen()).startsWith(words[1]);
            default -> throw new IllegalArgumentException("No symptom: " + line);
        };
    }
}
