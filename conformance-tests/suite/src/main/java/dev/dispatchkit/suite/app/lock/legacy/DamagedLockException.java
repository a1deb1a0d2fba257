package dev.dispatchkit.suite.app.lock.legacy;

/** A lock has something that no lock may have. The message says what, and has no full stop. */
public final class DamagedLockException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int line;

    public DamagedLockException(int line, String problem) {
        super(problem, null, false, false);
        this.line = Math.max(1, line);
    }

    public int line() {
        return line;
    }
}
