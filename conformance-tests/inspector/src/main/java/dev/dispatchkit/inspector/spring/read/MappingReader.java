package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.springframework.web.servlet.HandlerMapping;

/** Lists the routes of one handler mapping. */
interface MappingReader {
    /** There is one provider for each kind of handler mapping. Each returns a reader only for a mapping of its kind. */
    List<BiFunction<HandlerMapping, Handlers, Optional<MappingReader>>> PROVIDERS =
            List.of(AnnotatedMappingReader::of, UrlMappingReader::of, RouterFunctionReader::of);

    void list(String prefix, ListingBuilder listing);

    static MappingReader of(HandlerMapping mapping, Handlers handlers) {
        return PROVIDERS.stream()
                .flatMap(provider -> provider.apply(mapping, handlers).stream())
                .findFirst()
                .orElse((prefix, listing) -> listing.unknown(
                        Names.of(Handlers.typeOf(mapping)) + " is a handler mapping that cannot list its routes"));
    }
}
