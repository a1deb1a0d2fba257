package dev.dispatchkit.inspector.core.dryrun;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the suite asks of one marked request, which it spells as a form in the marking header. */
public record Options(Map<String, List<String>> fields) {
    static Options parse(String form) {
        Map<String, List<String>> fields = new HashMap<>();
        for (String pair : form.split("&", -1)) {
            String[] sides = pair.split("=", 2);
            fields.computeIfAbsent(sides[0], name -> new ArrayList<>())
                    .add(sides.length > 1 ? URLDecoder.decode(sides[1], UTF_8) : "");
        }
        return new Options(fields);
    }

    private List<String> all(String name) {
        return fields.getOrDefault(name, List.of());
    }

    String id() {
        return String.join("", all("id"));
    }

    /** It asks only whether the door is at this path. */
    boolean isKnock() {
        return fields.containsKey("knock");
    }

    public boolean isMadeUpUser() {
        return fields.containsKey("user");
    }

    /** Those of the made-up user. */
    public List<String> authorities() {
        return all("authority");
    }

    /** Whether it counts as having a valid CSRF token. */
    public boolean hasCsrfToken() {
        return fields.containsKey("csrf");
    }

    /** The filters and interceptors that step aside. */
    List<String> skipped() {
        return all("skip");
    }

    /** The headers that were meant for a proxy. */
    List<String> hidden() {
        return all("hide");
    }

    /** The class of the exception that the door throws. */
    Optional<String> thrown() {
        return all("throw").stream().findFirst();
    }
}
