package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.core.text.Text;
import java.util.List;

/** Makes the names that an application reports fit for a lock and for a terminal. */
final class Names {
    private Names() {}

    /** The name on one line, with single spaces and no control characters. */
    static String clean(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) <= ' ' || name.charAt(i) > '~') {
                return Text.visible(name.replaceAll("[\\s\\h]+", " ").strip());
            }
        }
        return name;
    }

    static List<String> clean(List<String> names) {
        return names.stream().map(Names::clean).toList();
    }
}
