package dev.dispatchkit.ci.bench;

/** With {@code --short}, a command under {@code ci/} does just enough to show that it works. Its figures then mean nothing. */
public final class ShortForm {
    public static final boolean IS_ON = System.getenv("CI_SHORT_FORM") != null;

    private ShortForm() {}

    /** The first number in a full run, and the second in the short form. */
    public static int choose(int full, int brief) {
        return IS_ON ? brief : full;
    }
}
