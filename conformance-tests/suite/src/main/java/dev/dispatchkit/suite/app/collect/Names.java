package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.core.text.Text;
import java.util.List;

/** Makes the names that an application reports fit for a lock and for a terminal. */
final class Names {
    private Names() {}

    /** The name on one line, with single spaces and no control characters. */
    static String clean(String name) {
        return name.chars().allMatch(c -> c > ' ' && c <= '~')
                ? name
                : Text.visible(name.replaceAll("[\\s\\h]+", " ").strip());
    }

    static List<String> clean(List<String> names) {
        return names.stream().map(Names::clean).toList();
    }
}
