package dev.dispatchkit.suite.probe.discovery;

/** One operation cannot be asked for. */
final class Unusable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unusable(String why) {
        super(why, null, false, false);
    }
}
