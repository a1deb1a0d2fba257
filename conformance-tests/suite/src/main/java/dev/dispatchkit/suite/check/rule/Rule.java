package dev.dispatchkit.suite.check.rule;

import java.util.List;

/**
 * One stated behaviour.
 *
 * @param id {@code topic/kebab-name}; stable for good
 */
public record Rule(String id, Level level, String statement, Source source) {
    public static final List<String> CORE_TOPICS =
            List.of("conditional", "interceptors", "matching", "not-found", "exceptions");

    /** The topic of the rules about an application's own routes. */
    public static final String ROUTES_TOPIC = "routes";

    public String topic() {
        int slash = id.indexOf('/');
        return slash < 0 ? id : id.substring(0, slash);
    }
}
