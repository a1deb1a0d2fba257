package dev.dispatchkit.suite.app.snapshot;

import dev.dispatchkit.inspector.protocol.Place;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a route takes and returns.
 *
 * @param takes the inputs, by their place and their name
 * @param unknown why the inputs cannot be listed, or empty
 * @param rejectsSample the status for a request that is valid by the inputs' declarations, if that request is rejected
 * @param untried why the mistakes of a client could not be tried, or empty
 * @param returns absent for a route whose handler was not asked, such as one of Actuator's
 * @param fetchedFields the fields that a real answer had, and that the declared type does not give
 * @param needsValueFor the inputs for which {@code --fetch} had only a sample, if the real answer was 400 or 404
 */
public record Shape(
        Map<Place, Map<String, Input>> takes,
        String unknown,
        Optional<Integer> rejectsSample,
        String untried,
        Optional<Output> returns,
        Map<String, Field> fetchedFields,
        List<String> needsValueFor) {
    public static final Shape EMPTY =
            new Shape(Map.of(), "", Optional.empty(), "", Optional.empty(), Map.of(), List.of());

    public Shape {
        Map<Place, Map<String, Input>> sorted = new TreeMap<>(takes);
        sorted.values().removeIf(Map::isEmpty);
        sorted.replaceAll((place, inputs) -> Collections.unmodifiableMap(new TreeMap<>(inputs)));
        takes = Collections.unmodifiableMap(sorted);
        fetchedFields = Collections.unmodifiableMap(new TreeMap<>(fetchedFields));
        needsValueFor = List.copyOf(needsValueFor);
    }

    /** The shape of a route whose handler could not be asked. */
    public static Shape unknown(String reason) {
        return new Shape(
                Map.of(), reason, Optional.empty(), "", Optional.of(Output.notDeclared("")), Map.of(), List.of());
    }

    public Map<String, Input> takes(Place place) {
        return takes.getOrDefault(place, Map.of());
    }

    public Shape returning(Output output) {
        return new Shape(takes, unknown, rejectsSample, untried, Optional.of(output), fetchedFields, needsValueFor);
    }

    public Shape withFetched(Map<String, Field> fields, List<String> sampled) {
        return new Shape(takes, unknown, rejectsSample, untried, returns, fields, sampled);
    }
}
