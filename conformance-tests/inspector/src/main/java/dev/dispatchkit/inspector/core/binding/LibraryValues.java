package dev.dispatchkit.inspector.core.binding;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the values of libraries that must not be filled field by field, such as a page or a future. */
final class LibraryValues {
    private static final String DATA = "org.springframework.data.domain.";

    private LibraryValues() {}

    /** @param sample makes a sample of a type argument */
    static Optional<Object> of(GenericType type, Function<GenericType, @Nullable Object> sample) {
        Class<?> raw = type.raw();
        Supplier<List<Object>> content =
                () -> Stream.ofNullable(sample.apply(type.argument(0))).toList();
        Object value = switch (raw.getName()) {
            case DATA + "Page", DATA + "PageImpl" ->
                Reflected.make(Reflected.loadBeside(raw, DATA + "PageImpl"), content.get(), firstPage(raw), 1L)
                        .value();
            case DATA + "Slice", DATA + "SliceImpl" ->
                Reflected.make(Reflected.loadBeside(raw, DATA + "SliceImpl"), content.get(), firstPage(raw), false)
                        .value();
            case DATA + "Pageable", DATA + "PageRequest" -> firstPage(raw);
            case DATA + "Sort" -> new Reflected(raw).callStatic("unsorted").value();
            case "reactor.core.publisher.Flux" ->
                new Reflected(raw).callStatic("fromIterable", content.get()).value();
            case "java.util.stream.Stream" -> content.get().stream();
            case "org.springframework.hateoas.Link" ->
                new Reflected(raw)
                        .callStatic("of", "https://example.org/sample")
                        .value();
            default -> null;
        };
        return Optional.ofNullable(value);
    }

    private static Object firstPage(Class<?> ofSpringData) {
        return new Reflected(Reflected.loadBeside(ofSpringData, DATA + "PageRequest"))
                .callStatic("of", 0, 1)
                .as(Object.class);
    }
}
