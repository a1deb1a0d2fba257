package dev.dispatchkit.suite.discovery;

import dev.dispatchkit.suite.http.Request;

/**
 * One resource to probe.
 *
 * @param request a GET whose target is the whole path and query below the origin
 * @param obstacle why it cannot be asked for; empty if it can
 */
public record Target(Request request, String obstacle) {
    /**
     * The last part of a case's id: the target with a colon for each slash, and a percent escape for whatever a glob,
     * a list or a baseline would take as its own syntax. So {@code /app/main.js} is {@code :app:main.js}.
     */
    public String slug() {
        StringBuilder slug = new StringBuilder();
        for (char c : request.target().toCharArray()) {
            slug.append(
                    c == '/'
                            ? ":"
                            : "*?,;:'\"#".indexOf(c) >= 0 ? String.format("%%%02X", (int) c) : String.valueOf(c));
        }
        return slug.toString();
    }
}
