package dev.dispatchkit.suite.app.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.MapperBuilder;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.StdDelegatingSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import dev.dispatchkit.suite.app.snapshot.Annotations;
import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.ByScenario;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.core.io.RecordDefaults;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The mapping between a snapshot's records and JSON or YAML. A record is written by the names of its components, and an
 * empty component is left out. A new component therefore needs no code here, unless its type has an empty value that
 * {@link #EMPTY_VALUES} lacks.
 */
public final class SnapshotJson {
    private static final List<Object> EMPTY_VALUES = List.of(
            Application.EMPTY,
            Coverage.REGISTRIES_ONLY,
            CallerTable.EMPTY,
            Pipeline.EMPTY,
            Annotations.NONE,
            Details.NONE,
            Shape.EMPTY,
            ByScenario.empty());

    /** For {@code report.json}. It passes over fields that it does not know, since a later release may add some. */
    public static final ObjectMapper JSON = configure(JsonMapper.builder())
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private SnapshotJson() {}

    /** Sets a mapper up for the records of a snapshot. */
    public static <B extends MapperBuilder<?, B>> B configure(B builder) {
        OneOf<Observation> observations = new OneOf<>(
                Observation.class,
                Map.of("allowed", Observation.Reached.ALLOWED, "no match", Observation.NoMatch.INSTANCE));
        OneOf<Destination> destinations = new OneOf<>(
                Destination.class,
                Map.of(
                        "same",
                        Destination.SAME_WAY,
                        "no match",
                        Destination.NO_MATCH,
                        "unknown",
                        new Destination.Unknown("")));
        return builder.addModules(new Jdk8Module(), new RecordDefaults(EMPTY_VALUES), ownTypes())
                .addModules(observations.module(), destinations.module())
                .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
                .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
                .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .defaultPropertyInclusion(
                        JsonInclude.Value.construct(JsonInclude.Include.CUSTOM, JsonInclude.Include.ALWAYS)
                                .withValueFilter(EmptyValue.class));
    }

    private static SimpleModule ownTypes() {
        SimpleModule module = new SimpleModule("snapshot");
        ByScenarioJson.addTo(module);
        CallerTableJson.addTo(module);
        FieldJson.addTo(module);
        module.addSerializer(
                Caller.class, new StdDelegatingSerializer(Caller.class, new StdConverter<Caller, String>() {
                    @Override
                    public String convert(Caller caller) {
                        return caller.label();
                    }
                }));
        module.addSerializer(
                RouteKey.class, new StdDelegatingSerializer(RouteKey.class, new StdConverter<RouteKey, String>() {
                    @Override
                    public String convert(RouteKey key) {
                        return key.spelling();
                    }
                }));
        return module;
    }

    /** Jackson leaves out each value that this filter says it is equal to. */
    static final class EmptyValue {
        private static final List<Object> OF_JDK = List.of("", false, List.of(), Map.of(), Optional.empty());

        @Override
        public boolean equals(@Nullable Object value) {
            return value == null || OF_JDK.contains(value) || EMPTY_VALUES.contains(value);
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }
}
