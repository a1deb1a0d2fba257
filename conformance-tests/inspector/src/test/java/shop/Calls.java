package shop;

import java.util.ArrayList;
import java.util.List;

/** Records which code of the test applications has run on this thread. */
public final class Calls {
    private static final ThreadLocal<List<String>> CALLS = ThreadLocal.withInitial(ArrayList::new);

    private Calls() {}

    static String record(String name) {
        CALLS.get().add(name);
        return name;
    }

    /** Returns the calls since this method was last called. */
    public static List<String> take() {
        List<String> calls = CALLS.get();
        CALLS.remove();
        return calls;
    }
}
