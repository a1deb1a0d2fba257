package dev.dispatchkit.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that a handler leaves for its view. */
public final class Model {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    public Model addAttribute(String name, @Nullable Object value) {
        values.put(name, value);
        return this;
    }

    /** The values themselves, and no copy. */
    public Map<String, @Nullable Object> asMap() {
        return values;
    }
}
