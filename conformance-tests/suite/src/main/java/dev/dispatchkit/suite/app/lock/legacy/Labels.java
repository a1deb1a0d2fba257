package dev.dispatchkit.suite.app.lock.legacy;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the labels of lines. */
final class Labels {
    private static final Set<String> PARTS = Set.of(
            "context path",
            "choices",
            "known bugs",
            "asked with",
            "callers",
            "roles",
            "exceptions",
            "taken by",
            "unknown",
            "access",
            "annotations",
            "filters",
            "security",
            "interceptors",
            "cors");
    private static final Pattern FOR_CALLER =
            Pattern.compile("(?:(.*?) )??for (authority .+|any user|every role at once|one factor|\\S+)");
    private static final Pattern VARIANT = Pattern.compile("(at|as|with) \\S.*");

    private Labels() {}

    static Optional<Label> parse(String text) {
        if (PARTS.contains(text)) {
            return Optional.of(new Label.OfPart(text));
        }
        Matcher ofCaller = FOR_CALLER.matcher(text);
        if (!ofCaller.matches()) {
            return scenario(text).map(scenario -> new Label.OfScenario(scenario, Optional.empty()));
        }
        Optional<Caller> caller = Optional.of(Caller.parse(ofCaller.group(2)));
        return (ofCaller.group(1) == null ? Optional.of(Scenario.PLAIN) : scenario(ofCaller.group(1)))
                .map(scenario -> new Label.OfScenario(scenario, caller));
    }

    /** The labels of scenarios are also parts of case ids, so they are the same today as in these formats. */
    private static Optional<Scenario> scenario(String text) {
        for (Scenario.Kind kind : Scenario.Kind.values()) {
            String label = new Scenario(kind, "").label();
            if (!label.isEmpty() && (kind.isNamed() ? text.startsWith(label) : text.equals(label))) {
                return Optional.of(new Scenario(kind, text.substring(label.length())));
            }
        }
        return VARIANT.matcher(text).matches() ? Optional.of(Scenario.variant(text)) : Optional.empty();
    }
}
