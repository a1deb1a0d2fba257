package dev.dispatchkit.runtime.recovery;

import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What a failed handler had begun to answer. */
public final class Drafts {
    private static final Pattern OF_THE_BODY =
            Pattern.compile("(?i)content-(?!security).*|etag|last-modified|expires|transfer-encoding");

    private Drafts() {}

    /** Drops the status, the body and the headers that describe it, unless they are sent. Other headers stay. */
    public static void discard(HttpServletResponse response) {
        if (response.isCommitted()) {
            return;
        }
        Map<String, List<String>> kept = new LinkedHashMap<>();
        response.getHeaderNames().stream()
                .filter(name -> !OF_THE_BODY.matcher(name).matches())
                .forEach(name -> kept.put(name, List.copyOf(response.getHeaders(name))));
        // Only a full reset frees the choice between the writer and the stream.
        response.reset();
        kept.forEach((name, values) -> {
            response.setHeader(name, values.get(0));
            values.subList(1, values.size()).forEach(value -> response.addHeader(name, value));
        });
    }
}
