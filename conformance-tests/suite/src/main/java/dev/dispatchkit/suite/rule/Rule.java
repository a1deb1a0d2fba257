package dev.dispatchkit.suite.rule;

/**
 * One stated behaviour.
 *
 * @param id {@code topic/kebab-name}; stable for good
 */
public record Rule(String id, Level level, String statement, Source source) {
    public String topic() {
        return id.split("/", 2)[0];
    }
}
