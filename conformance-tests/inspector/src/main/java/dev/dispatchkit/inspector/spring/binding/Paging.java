package dev.dispatchkit.inspector.spring.binding;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.binding.InputBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.WireType;
import java.util.List;
import org.springframework.core.MethodParameter;
import org.springframework.web.context.request.NativeWebRequest;

/** Describes the parameters that Spring Data reads for a {@code Pageable} or a {@code Sort}. */
final class Paging {
    private Paging() {}

    /** @param request has none of these parameters, so the resolver gives the defaults for it */
    static List<InputBuilder> describe(Arguments.Argument argument, NativeWebRequest request) throws Exception {
        MethodParameter parameter = argument.parameter();
        Reflected resolver = new Reflected(argument.resolver());
        Reflected defaults =
                new Reflected(requireNonNull(argument.resolver()).resolveArgument(parameter, null, request, null));
        if (argument.source() == Arguments.Source.SORT) {
            return List.of(sort(resolver, parameter, defaults));
        }
        InputBuilder page = number(resolver, "getPageParameterName", parameter);
        InputBuilder size = number(resolver, "getSizeParameterName", parameter)
                .limit(Limit.MAX, resolver.call("getMaxPageSize").text());
        if (!defaults.isPresent() || !defaults.call("isPaged").isTrue()) {
            return List.of(page, size);
        }
        int first = resolver.call("isOneIndexedParameters").isTrue() ? 1 : 0;
        return List.of(
                page.defaultValue(
                        String.valueOf(first + defaults.call("getPageNumber").as(Integer.class))),
                size.defaultValue(defaults.call("getPageSize").text()),
                sort(resolver.field("sortResolver"), parameter, defaults.call("getSort")));
    }

    private static InputBuilder number(Reflected resolver, String nameGetter, MethodParameter parameter) {
        String name = resolver.call(
                        "getParameterNameToUse", resolver.call(nameGetter).text(), parameter)
                .text();
        return new InputBuilder(name, "Spring Data").type(WireType.INTEGER);
    }

    private static InputBuilder sort(Reflected resolver, MethodParameter parameter, Reflected defaults) {
        String name = resolver.has("getSortParameter")
                ? resolver.call("getSortParameter", parameter).text()
                : "sort";
        boolean sorted = defaults.isPresent() && defaults.call("isSorted").isTrue();
        return new InputBuilder(name, "Spring Data")
                .type(WireType.CUSTOM)
                .defaultValue(sorted ? defaults.text() : null);
    }
}
