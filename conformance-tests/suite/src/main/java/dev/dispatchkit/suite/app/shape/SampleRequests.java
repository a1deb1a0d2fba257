package dev.dispatchkit.suite.app.shape;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.Signature;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.snapshot.Mistake;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes a route's request with a value for each input, and the same request with one mistake. */
public final class SampleRequests {
    private static final String BOUNDARY = "dispatchkit-boundary";
    private static final String JSON = "application/json";
    private static final String WRONG_TEXT = "not-valid";

    /** A longer query might be refused by the container, so the parameters are then sent as a form. */
    private static final int LONGEST_QUERY = 4000;

    /** These headers decide how a request travels or who sends it, so no mistake is tried in them. */
    private static final Pattern FIXED_HEADER = Pattern.compile(
            "(?i)Host|Content-.*|Accept.*|Origin|Cookie|Authorization|Range|If-.*|Connection|Transfer-Encoding");

    private final Signature signature;
    private final Request plain;
    private final Function<Map<String, String>, String> pathWith;
    private final Headers ofCaller;

    /**
     * @param plain the route's plainest request, which meets the conditions of its mapping
     * @param pathWith gives the encoded path with these values for its variables
     * @param ofCaller the headers that the caller adds to each request
     */
    public SampleRequests(
            Signature signature, Request plain, Function<Map<String, String>, String> pathWith, Headers ofCaller) {
        this.signature = signature;
        this.plain = plain;
        this.pathWith = pathWith;
        this.ofCaller = ofCaller;
    }

    /** A sample for an input that arrives as text. It is empty if no acceptable value is known. */
    public static Optional<String> textFor(InputDescriptor input) {
        return SampleValues.of(input.type() == WireType.ARRAY ? input.children().get(0) : input);
    }

    /** The samples for those path variables that the value in the plainest request may not suit. */
    public static Map<String, String> pathValues(Signature signature) {
        Map<String, String> values = new HashMap<>();
        for (InputDescriptor input : signature.inputs().getOrDefault(Place.PATH, List.of())) {
            if (input.type() != WireType.STRING
                    || !input.constants().isEmpty()
                    || !input.limits().isEmpty()) {
                textFor(input).ifPresent(text -> values.put(input.name(), text));
            }
        }
        return values;
    }

    private List<InputDescriptor> inputs(Place place) {
        return signature.inputs().getOrDefault(place, List.of());
    }

    /** Whether the mapping takes a body that this class can write. */
    public boolean canWriteBody() {
        return inputs(Place.BODY).stream().allMatch(body -> body.children().isEmpty())
                || plain.headers().value("Content-Type").orElse(JSON).contains("json");
    }

    public Request valid() {
        return build(Optional.empty(), Mistake.MISSING);
    }

    public Request with(InputPath target, Mistake mistake) {
        return build(Optional.of(target), mistake);
    }

    /** The mistakes that can be made in an input, without making the request one for another route or caller. */
    public List<Mistake> mistakes(InputPath target) {
        InputDescriptor input = target.input();
        if (input.type() == WireType.FILE) {
            return List.of(Mistake.MISSING);
        }
        if (target.place() == Place.BODY || target.place() == Place.PART) {
            return SampleJson.mistakes(target);
        }
        if (!target.isOutermost() || textFor(input).isEmpty() || isFixed(target.place(), input.name())) {
            return List.of();
        }
        InputDescriptor value =
                input.type() == WireType.ARRAY ? input.children().get(0) : input;
        Stream<Mistake> wrong =
                value.type() == WireType.STRING && value.constants().isEmpty()
                        ? Stream.of()
                        : Stream.of(Mistake.WRONG_TYPE);
        return Stream.concat(
                        target.place() == Place.PATH ? Stream.of() : Stream.of(Mistake.MISSING, Mistake.EMPTY), wrong)
                .toList();
    }

    private boolean isFixed(Place place, String name) {
        return switch (place) {
            case HEADER ->
                FIXED_HEADER.matcher(name).matches() || plain.headers().has(name) || ofCaller.has(name);
            case COOKIE -> ofCaller.has("Cookie");
            case PARAMETER -> conditions().stream().anyMatch(pair -> pair.startsWith(encode(name) + "="));
            default -> false;
        };
    }

    private List<String> conditions() {
        return plain.target().contains("?")
                ? List.of(plain.target().split("\\?", 2)[1].split("&", -1))
                : List.of();
    }

    private Request build(Optional<InputPath> target, Mistake mistake) {
        Map<String, String> variables = pathValues(signature);
        target.filter(one -> one.place() == Place.PATH).ifPresent(one -> variables.put(one.name(), WRONG_TEXT));
        List<String> query = new ArrayList<>(conditions());
        // A condition such as params = "page" has been met with a text that the parameter's type may not accept.
        inputs(Place.PARAMETER)
                .forEach(input -> textFor(input)
                        .ifPresent(text -> Collections.replaceAll(
                                query, encode(input.name()) + "=any", pair(input.name(), text))));
        List<String> form = pairs(Place.FORM, target, mistake);
        List<String> parameters = pairs(Place.PARAMETER, target, mistake);
        boolean asForm = plain.method().equals("POST")
                && inputs(Place.BODY).isEmpty()
                && inputs(Place.PART).isEmpty()
                && String.join("&", parameters).length() > LONGEST_QUERY;
        (asForm ? form : query).addAll(parameters);
        Request request = withHeaders(
                plain.at(pathWith.apply(variables) + (query.isEmpty() ? "" : "?" + String.join("&", query))),
                target,
                mistake);
        if (!inputs(Place.PART).isEmpty()
                || plain.headers().value("Content-Type").orElse("").startsWith("multipart/")) {
            return withBody(request, "multipart/form-data; boundary=" + BOUNDARY, parts(target, mistake));
        }
        if (!inputs(Place.BODY).isEmpty()) {
            return withBody(
                    request,
                    plain.headers().value("Content-Type").orElse(JSON),
                    json(Place.BODY, inputs(Place.BODY).get(0), target, mistake));
        }
        return asForm || !inputs(Place.FORM).isEmpty()
                ? withBody(request, "application/x-www-form-urlencoded", String.join("&", form))
                : request;
    }

    private static Request withBody(Request request, String type, String body) {
        Headers others = new Headers(request.headers().lines().stream()
                .filter(line -> !line.name().equalsIgnoreCase("Content-Type"))
                .toList());
        return request.with(others).body(type, body);
    }

    private static boolean isTarget(Optional<InputPath> target, Place place, InputDescriptor input) {
        return target.filter(
                        one -> one.place() == place && one.chain().get(0).name().equals(input.name()))
                .isPresent();
    }

    private static Optional<String> text(
            Place place, InputDescriptor input, Optional<InputPath> target, Mistake mistake) {
        if (!isTarget(target, place, input)) {
            return textFor(input);
        }
        return mistake == Mistake.MISSING ? Optional.empty() : Optional.of(mistake == Mistake.EMPTY ? "" : WRONG_TEXT);
    }

    private List<String> pairs(Place place, Optional<InputPath> target, Mistake mistake) {
        List<String> pairs = new ArrayList<>();
        for (InputDescriptor input : inputs(place)) {
            int times =
                    input.type() == WireType.ARRAY && !isTarget(target, place, input) ? SampleValues.size(input) : 1;
            if (!isFixed(place, input.name())) {
                text(place, input, target, mistake)
                        .ifPresent(text -> pairs.addAll(Collections.nCopies(times, pair(input.name(), text))));
            }
        }
        return pairs;
    }

    /** An optional header is sent only when it is tried, because a filter may read it too and reject the sample. */
    private Request withHeaders(Request request, Optional<InputPath> target, Mistake mistake) {
        Request result = request;
        for (InputDescriptor input : inputs(Place.HEADER)) {
            boolean wanted = (input.required() || isTarget(target, Place.HEADER, input))
                    && input.name().matches("[\\w-]+")
                    && !result.headers().has(input.name())
                    && !input.name().matches("(?i)Host|Content-.*|Connection|Transfer-Encoding");
            Optional<String> text = input.name().equalsIgnoreCase("Accept")
                    ? Optional.of("*/*")
                    : text(Place.HEADER, input, target, mistake);
            if (wanted && text.isPresent()) {
                result = result.header(input.name(), text.get());
            }
        }
        List<String> cookies = pairs(Place.COOKIE, target, mistake);
        return cookies.isEmpty() ? result : result.header("Cookie", String.join("; ", cookies));
    }

    private static String json(Place place, InputDescriptor body, Optional<InputPath> target, Mistake mistake) {
        return isTarget(target, place, body) ? SampleJson.with(target.orElseThrow(), mistake) : SampleJson.valid(body);
    }

    /** The first part keeps the body well formed when the only input is left out. */
    private String parts(Optional<InputPath> target, Mistake mistake) {
        StringBuilder body = new StringBuilder(part("dispatchkit", "", "text/plain", ""));
        for (InputDescriptor input : inputs(Place.PART)) {
            if (isTarget(target, Place.PART, input)
                    && target.orElseThrow().isOutermost()
                    && mistake == Mistake.MISSING) {
                continue;
            }
            body.append(
                    input.type() == WireType.FILE
                            ? part(input.name(), "; filename=\"sample.txt\"", "text/plain", "sample")
                            : part(input.name(), "", JSON, json(Place.PART, input, target, mistake)));
        }
        return body + "--" + BOUNDARY + "--\r\n";
    }

    private static String part(String name, String attributes, String type, String content) {
        return "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=\"" + name.replaceAll("[\"\\p{Cntrl}]", "_")
                + "\"" + attributes + "\r\nContent-Type: " + type + "\r\n\r\n" + content + "\r\n";
    }

    private static String pair(String name, String value) {
        return encode(name) + "=" + encode(value);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
