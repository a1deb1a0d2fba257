package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.http.ProblemDetail;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link ProblemDetail} as it is sent. */
public final class Problems {
    public static final String TYPE = "application/problem+json";

    private Problems() {}

    /** The members that it has. No property takes the place of a standard one. */
    public static Map<String, @Nullable Object> members(ProblemDetail problem, @Nullable String path) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        members.put("type", problem.getType());
        members.put("status", problem.getStatus());
        members.put("title", problem.getTitle());
        members.put("detail", problem.getDetail());
        members.put("instance", problem.getInstance() == null ? path : problem.getInstance());
        members.values().removeIf(Objects::isNull);
        problem.getProperties().forEach(members::putIfAbsent);
        return members;
    }
}
