package dev.dispatchkit.suite.rule;

/** A way in which an earlier Spring differs from Spring 7 by design. It picks a rule's expectation. */
public enum Trait {
    TRAILING_SLASH_MATCH("A path with a trailing slash matches a mapping without one"),
    ANT_PATTERNS("Patterns are matched and ranked as Ant patterns"),
    SILENT_NOT_FOUND("A missing handler or file sends 404 and raises no exception"),
    SPECIFICITY_BEFORE_QUALITY("An accepted type's specificity counts before its q-value");

    private final String description;

    Trait(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return Profile.kebab(this);
    }
}
