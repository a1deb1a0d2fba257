package dev.dispatchkit.suite.core.result;

/** What a run means for a release. */
public enum Verdict {
    GREEN("GREEN", 0),
    RED("RED", 1),
    NONE("NO VERDICT", 2);

    private final String label;
    private final int exitCode;

    Verdict(String label, int exitCode) {
        this.label = label;
        this.exitCode = exitCode;
    }

    public String label() {
        return label;
    }

    public int exitCode() {
        return exitCode;
    }
}
