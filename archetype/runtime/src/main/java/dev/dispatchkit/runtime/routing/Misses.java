package dev.dispatchkit.runtime.routing;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.runtime.HandlerChain;
import dev.dispatchkit.runtime.RequestHandler;
import dev.dispatchkit.runtime.exception.HttpMediaTypeNotAcceptableException;
import dev.dispatchkit.runtime.exception.HttpMediaTypeNotSupportedException;
import dev.dispatchkit.runtime.exception.HttpRequestMethodNotSupportedException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import dev.dispatchkit.runtime.http.HttpStatus;
import dev.dispatchkit.runtime.protocol.MediaType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a request gets whose path has mappings, of which none matches in full. */
final class Misses {
    private static final List<String> USUAL_METHODS = List.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE");

    private Misses() {}

    /**
     * Throws the refusal, or gives the implied OPTIONS handler, or null to let other mappings try.
     *
     * @param closest the routes that got furthest
     * @param stage where they failed
     */
    static @Nullable HandlerChain answer(HttpServletRequest request, List<Match> closest, Match.Stage stage) {
        List<Conditions> wanted =
                closest.stream().map(match -> match.route().conditions()).toList();
        return switch (stage) {
            case METHOD -> wrongMethod(request, wanted);
            case CONSUMES ->
                throw new HttpMediaTypeNotSupportedException(
                        request.getContentType(), types(wanted, Conditions::consumes));
            case PRODUCES -> throw new HttpMediaTypeNotAcceptableException(types(wanted, Conditions::produces));
            case PARAMS ->
                throw new ResponseStatusException(
                        HttpStatus.BAD_REQUEST,
                        "The parameters must meet "
                                + wanted.stream()
                                        .map(conditions -> conditions.params().toString())
                                        .collect(joining(" or "))
                                + ".");
            case OTHER, MATCHED -> null;
        };
    }

    private static HandlerChain wrongMethod(HttpServletRequest request, List<Conditions> wanted) {
        Set<String> allowed = new TreeSet<>(Set.of("OPTIONS"));
        wanted.forEach(
                conditions -> allowed.addAll(conditions.methods().isEmpty() ? USUAL_METHODS : conditions.methods()));
        if (allowed.contains("GET") || allowed.contains("QUERY")) {
            allowed.add("HEAD");
        }
        // An allowed method that no mapping takes is one that asks what the path supports.
        if (!allowed.contains(request.getMethod())) {
            throw new HttpRequestMethodNotSupportedException(allowed);
        }
        return new HandlerChain((RequestHandler) (asked, response) -> {
            response.setHeader("Allow", String.join(", ", allowed));
            announce(response, "Accept-Patch", "PATCH", wanted);
            announce(response, "Accept-Query", "QUERY", wanted);
        });
    }

    private static void announce(HttpServletResponse response, String header, String method, List<Conditions> wanted) {
        List<String> consumed = types(
                wanted.stream()
                        .filter(conditions -> conditions.methods().contains(method))
                        .toList(),
                Conditions::consumes);
        if (!consumed.isEmpty()) {
            response.setHeader(header, String.join(", ", consumed));
        }
    }

    private static List<String> types(List<Conditions> wanted, Function<Conditions, List<TypeCondition>> kind) {
        return wanted.stream()
                .flatMap(conditions -> TypeCondition.named(kind.apply(conditions)).stream())
                .map(MediaType::toString)
                .distinct()
                .toList();
    }
}
