package dev.dispatchkit.suite.check.catalog;

import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Rule;
import java.util.Set;
import java.util.regex.Pattern;

/** What the engine must know of particular cases. It names none itself. */
public final class Remarks {
    private static final Set<String> WAITING = Set.of("streaming/time-out", "container/async-dispatch/async-late");
    private static final Pattern LATER =
            Pattern.compile("welcome/.*|.*(async|forward|later|via-(callable|deferred|task|future|stream)).*");

    private Remarks() {}

    /** Whether it waits for a time-out of the container, and so had best come first. */
    public static boolean waitsForTimeOut(String id) {
        return WAITING.contains(id);
    }

    /** Whether its body comes in parts. */
    public static boolean isStream(String id) {
        return id.startsWith("streaming/");
    }

    /** Whether its body is written after a forward, or once the filters have returned. */
    public static boolean isAnsweredLater(String id) {
        return LATER.matcher(id).matches();
    }

    /** Whether a stored baseline may name it for an answer that a profile tolerates. */
    public static boolean mayBeInBaselineThoughTolerated(String id) {
        return Catalog.readings(id).stream()
                .flatMap(readings -> readings.first().steps().stream())
                .flatMap(step -> step.tolerances().stream())
                .anyMatch(tolerance -> tolerance.deviation() == Deviation.NO_STORE_LEFT_OFF);
    }

    /** Whether it is the rule that shows most plainly what an application makes of the framework's errors. */
    public static boolean isPlainestMiss(Rule rule) {
        return rule.id().equals("not-found/unknown-path");
    }
}
