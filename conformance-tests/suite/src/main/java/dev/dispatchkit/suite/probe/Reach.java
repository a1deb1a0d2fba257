package dev.dispatchkit.suite.probe;

import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.Target;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the operations of an OpenAPI document that a run has reached. */
final class Reach {

    private final Map<String, Integer> missedBy = new TreeMap<>();
    private int operations;
    private int reached;
    private int logins;

    /** A server error counts, since it is the operation's own. */
    synchronized void add(Resource resource) {
        if (resource.target.template().isEmpty()) {
            return;
        }
        int status = resource.plain.status();
        operations++;
        reached += status / 100 == 4 ? 0 : 1;
        logins += status == 401 || status == 403 ? 1 : 0;
        if (resource.refusesGuess()) {
            resource.target.guessed().forEach(name -> missedBy.merge(name, 1, Integer::sum));
        }
    }

    synchronized void addMissed(Target target) {
        operations += target.template().isEmpty() ? 0 : 1;
    }

    synchronized List<String> sentences() {
        if (operations == 0) {
            return List.of();
        }
        String best = missedBy.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(most -> " --param " + Text.clip(most.getKey(), 60) + "=VALUE would reach the most: up to "
                        + most.getValue() + " more.")
                .orElse("");
        return List.of("Reached " + reached + " of " + Text.count(operations, "GET operation") + "." + best
                + (logins == 0 ? "" : " A login, by --header, would reach up to " + logins + " more."));
    }
}
