package dev.dispatchkit.suite.app.shape;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.Signature;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.FieldPaths;
import java.util.List;
import java.util.stream.Stream;

/**
 * One input of a signature, with the way to it.
 *
 * @param name its name in the lock, such as {@code lines[].price}
 * @param chain the outermost input first, and this one last
 */
public record InputPath(Place place, String name, List<InputDescriptor> chain) {
    /** Every input of a signature, with the fields within each. */
    public static List<InputPath> allOf(Signature signature) {
        return signature.inputs().entrySet().stream()
                .flatMap(place -> place.getValue().stream()
                        .map(input -> new InputPath(place.getKey(), input.name(), List.of(input))))
                .flatMap(InputPath::withFields)
                .toList();
    }

    private Stream<InputPath> withFields() {
        return Stream.concat(
                Stream.of(this), input().children().stream().map(this::to).flatMap(InputPath::withFields));
    }

    private InputPath to(InputDescriptor child) {
        boolean named = input().type() != WireType.ARRAY && child.type() != WireType.SUBTYPE;
        return new InputPath(
                place,
                named ? FieldPaths.field(name, child.name()) : FieldPaths.within(name, child.name()),
                Stream.concat(chain.stream(), Stream.of(child)).toList());
    }

    public InputDescriptor input() {
        return chain.get(chain.size() - 1);
    }

    public boolean isOutermost() {
        return chain.size() == 1;
    }

    /** Equal for inputs of different routes that the same code binds and validates. */
    public Object identity() {
        return List.of(place, name, chain.get(0).origin(), input().origin());
    }
}
