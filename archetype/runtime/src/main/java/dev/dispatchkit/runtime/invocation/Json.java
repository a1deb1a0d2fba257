package dev.dispatchkit.runtime.invocation;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.json.JsonMapper;

/** The mapper for bodies. The default one is built on first use, since that takes a good part of a start. */
public final class Json {
    private static final int MAX_NESTING = 200;

    private final @Nullable JsonMapper given;

    public Json(@Nullable JsonMapper given) {
        this.given = given;
    }

    public JsonMapper mapper() {
        return given == null ? Default.MAPPER : given;
    }

    private static final class Default {
        static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(MAX_NESTING)
                                .build())
                        .build())
                .build();
    }
}
