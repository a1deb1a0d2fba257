package dev.dispatchkit.inspector.core;

import dev.dispatchkit.inspector.core.servlet.JsonWriter;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.RequestTrace;
import dev.dispatchkit.inspector.protocol.RouteListing;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Converts replies to version 1 of the protocol, for a client that states no version. Version 1 has no {@code protocol}
 * field, leaves most empty fields out, and answers a POST with an array in the order of the request.
 */
final class VersionOne {
    private VersionOne() {}

    static Map<String, Object> listing(RouteListing listing) {
        Map<String, Object> fields = JsonWriter.fieldsOf(listing);
        fields.remove("protocol");
        fields.remove("declarations");
        fields.values().removeIf(Optional.empty()::equals);
        fields.put(
                "mappings", listing.mappings().stream().map(VersionOne::mapping).toList());
        return fields;
    }

    private static Map<String, Object> mapping(MappingDescriptor mapping) {
        Map<String, Object> fields = withoutEmptyFields(mapping, "handler", "own", "pattern");
        fields.remove("shortHandler");
        return fields;
    }

    static Map<String, Object> setup(DryRunSetup setup) {
        Map<String, Object> fields = JsonWriter.fieldsOf(setup);
        List.of("fileGroups", "binds", "launched", "exceptionClasses").forEach(fields::remove);
        fields.remove("protocol");
        return fields;
    }

    static Map<String, Object> dispatch(DispatchDescriptor dispatch) {
        Map<String, Object> fields = dispatch.cors().isEmpty()
                ? withoutEmptyFields(dispatch)
                : withoutEmptyFields(dispatch, "origins", "corsHeaders");
        fields.remove("eachAnnotation");
        fields.remove("id", -1);
        fields.remove("status", 0);
        dispatch.access().ifPresent(rule -> fields.put("access", rule.phrase()));
        return fields;
    }

    /** A request that has no trace is written as an empty object. */
    static Map<String, Object> trace(Optional<RequestTrace> trace) {
        if (trace.isEmpty()) {
            return Map.of();
        }
        Map<String, Object> fields = trace.get().part().isPresent()
                ? withoutEmptyFields(trace.get(), "trail", "erred", "login")
                : withoutEmptyFields(trace.get(), "trail", "erred");
        fields.remove("binding");
        return fields;
    }

    private static Map<String, Object> withoutEmptyFields(Record record, String... alwaysWritten) {
        List<Object> empty = List.of("", false, List.of(), Optional.empty());
        Map<String, Object> fields = JsonWriter.fieldsOf(record);
        fields.entrySet()
                .removeIf(field -> empty.contains(field.getValue())
                        && !List.of(alwaysWritten).contains(field.getKey()));
        return fields;
    }
}
