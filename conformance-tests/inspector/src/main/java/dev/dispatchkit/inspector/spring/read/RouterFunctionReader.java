package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Proxies;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.HandlerFilterFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;

/**
 * Reads router functions through Spring's visitors. The visitor interfaces gain methods between releases, so they are
 * implemented as proxies.
 */
final class RouterFunctionReader {
    /** One way to satisfy a predicate, as pairs of a kind (such as {@code path}) and a value. */
    private record Terms(List<List<String>> all) {
        Terms and(Terms other) {
            return new Terms(Stream.concat(all.stream(), other.all.stream()).toList());
        }

        String last(String kind) {
            List<String> values = of(kind);
            return values.isEmpty() ? "" : values.get(values.size() - 1);
        }

        List<String> of(String kind) {
            return all.stream()
                    .filter(term -> term.get(0).equals(kind))
                    .map(term -> term.get(1))
                    .distinct()
                    .toList();
        }
    }

    private static final List<Terms> ALWAYS = List.of(new Terms(List.of()));

    private final ListingBuilder listing;
    private final Handlers handlers;
    private final String prefix;
    private final Deque<List<Terms>> nesting = new ArrayDeque<>(List.of(ALWAYS));

    private RouterFunctionReader(String prefix, Handlers handlers, ListingBuilder listing) {
        this.prefix = prefix;
        this.handlers = handlers;
        this.listing = listing;
    }

    static Optional<MappingReader> of(HandlerMapping mapping, Handlers handlers) {
        return mapping instanceof RouterFunctionMapping functions
                ? Optional.of((prefix, listing) -> Optional.ofNullable(functions.getRouterFunction())
                        .ifPresent(function -> list(function, prefix, handlers, listing)))
                : Optional.empty();
    }

    private static void list(RouterFunction<?> function, String prefix, Handlers handlers, ListingBuilder listing) {
        RouterFunctionReader reader = new RouterFunctionReader(prefix, handlers, listing);
        function.accept(Proxies.of(RouterFunctions.Visitor.class, (proxy, method, arguments) -> {
            reader.visit(method.getName(), arguments);
            return null;
        }));
    }

    /**
     * Returns the handler function behind its filters, and reports the filters' names in the order in which they would
     * run.
     */
    static ListingBuilder.Handler unwrap(Object function, Handlers handlers, Consumer<String> filters) {
        if (!isComposed(function)) {
            Class<?> type = Handlers.typeOf(function);
            return new Reflected(function).is("ResourceHandlerFunction")
                    ? handlers.function(type, "static files of a router function", false)
                    : handlers.function(function, Names.of(type), Names.isOwn(type));
        }
        List<Object> parts = parts(function);
        name(parts.get(0), filters);
        return unwrap(parts.get(1), handlers, filters);
    }

    private static void name(Object filter, Consumer<String> filters) {
        if (isComposed(filter)) {
            parts(filter).stream()
                    .filter(part -> part instanceof HandlerFilterFunction
                            || part.getClass().isHidden())
                    .forEach(part -> name(part, filters));
        } else {
            filters.accept(Names.of(filter.getClass()));
        }
    }

    /** Returns whether this is the lambda with which Spring joins a filter to another filter or to a handler. */
    private static boolean isComposed(Object function) {
        return function.getClass().getName().startsWith(HandlerFilterFunction.class.getName() + "$$Lambda");
    }

    private static List<Object> parts(Object lambda) {
        return new Reflected(lambda)
                .fields().values().stream().map(part -> part.as(Object.class)).toList();
    }

    private void visit(String step, Object[] arguments) {
        switch (step) {
            case "startNested" -> nesting.push(both(nesting.element(), read((RequestPredicate) arguments[0])));
            case "endNested" -> nesting.pop();
            case "route" ->
                both(nesting.element(), read((RequestPredicate) arguments[0]))
                        .forEach(terms -> add(terms, arguments[1]));
            case "resources" -> listing.unknown("a router function serves static files, and cannot list their paths");
            case "unknown" ->
                listing.unknown(
                        Names.of(arguments[0].getClass()) + " is a router function that cannot list its routes");
            default -> {}
        }
    }

    private void add(Terms terms, Object function) {
        String pattern = terms.all().stream()
                .filter(term -> term.get(0).equals("path"))
                .map(term -> term.get(1))
                .reduce((outer, inner) -> ListingBuilder.join(outer.replaceFirst("/$", ""), inner))
                .orElse("/**");
        listing.mapping(
                MappingDescriptor.Kind.FUNCTIONAL,
                unwrap(function, handlers, filter -> {}),
                ListingBuilder.join(prefix, pattern),
                new ListingBuilder.Conditions(
                        terms.of("method"),
                        terms.of("param"),
                        terms.of("header"),
                        terms.of("Content-Type"),
                        terms.of("Accept"),
                        terms.last("version"),
                        terms.last("custom")));
    }

    /**
     * Converts a predicate to a list of alternatives. The visitor walks the predicate's tree, and the results are
     * combined on a stack.
     */
    private static List<Terms> read(RequestPredicate predicate) {
        Deque<List<Terms>> stack = new ArrayDeque<>();
        predicate.accept(Proxies.of(RequestPredicates.Visitor.class, (proxy, method, arguments) -> {
            fold(method.getName(), arguments, stack);
            return null;
        }));
        return stack.isEmpty() ? ALWAYS : stack.pop();
    }

    private static void fold(String step, Object[] arguments, Deque<List<Terms>> stack) {
        switch (step) {
            case "method" -> stack.push(either("method", new Reflected(arguments[0]).texts()));
            case "path", "version" -> stack.push(either(step, List.of(arguments[0].toString())));
            case "param" -> stack.push(either(step, List.of(arguments[0] + "=" + arguments[1])));
            case "header" -> stack.push(header(arguments[0].toString(), arguments[1].toString()));
            case "pathExtension", "unknown" -> stack.push(either("custom", List.of("a predicate")));
            case "endNegate" -> {
                stack.pop();
                stack.push(either("custom", List.of("a negated predicate")));
            }
            case "endAnd" -> {
                List<Terms> right = stack.pop();
                stack.push(both(stack.pop(), right));
            }
            case "endOr" -> {
                List<Terms> right = stack.pop();
                stack.push(Stream.concat(stack.pop().stream(), right.stream()).toList());
            }
            default -> {}
        }
    }

    private static List<Terms> header(String name, String value) {
        return name.equals("Accept") || name.equals("Content-Type")
                ? either(name, List.of(value.replaceAll("^\\[|]$", "").split(", ", -1)))
                : either("header", List.of(name + "=" + value));
    }

    private static List<Terms> either(String kind, List<String> values) {
        return values.stream()
                .map(value -> new Terms(List.of(List.of(kind, value))))
                .toList();
    }

    private static List<Terms> both(List<Terms> left, List<Terms> right) {
        return left.stream().flatMap(one -> right.stream().map(one::and)).toList();
    }
}
