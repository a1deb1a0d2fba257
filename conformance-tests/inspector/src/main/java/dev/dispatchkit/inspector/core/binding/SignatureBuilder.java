package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.Signature;
import dev.dispatchkit.inspector.protocol.WireType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Collects the inputs of one handler. */
public final class SignatureBuilder {
    private final Optional<HttpServletRequest> request;
    private final Map<Place, Map<String, InputDescriptor>> inputs = new EnumMap<>(Place.class);
    private String defect = "";

    /** @param request leads to the container's limits on uploads; empty if the framework parses uploads by itself */
    public SignatureBuilder(Optional<HttpServletRequest> request) {
        this.request = request;
    }

    /** Adds an input. An upload always counts as a part, whichever annotation it has. */
    public void add(Place place, InputBuilder input) {
        request.ifPresent(known -> UploadLimits.addTo(input, known));
        InputDescriptor built = input.build();
        add(built.type() == WireType.FILE ? Place.PART : place, built);
    }

    /** Adds an input, unless another argument already reads it. */
    public void add(Place place, InputDescriptor input) {
        inputs.computeIfAbsent(place, any -> new TreeMap<>()).putIfAbsent(input.name(), input);
    }

    /** Records that the handler takes all values of this place, as a map. */
    public void addAll(Place place) {
        add(place, new InputBuilder(InputDescriptor.ANY_NAME, ""));
    }

    /** Records why no request can ever be bound. */
    public void defect(String why) {
        defect = why;
    }

    /**
     * Returns the signature with all inputs that were added.
     *
     * @param context see {@link Signature#context}
     */
    public Signature build(String context) {
        Map<Place, List<InputDescriptor>> byPlace = new EnumMap<>(Place.class);
        inputs.forEach((place, byName) -> byPlace.put(place, List.copyOf(byName.values())));
        return new Signature(byPlace, context, defect);
    }
}
