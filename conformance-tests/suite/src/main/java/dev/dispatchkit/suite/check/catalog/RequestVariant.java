package dev.dispatchkit.suite.check.catalog;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.check.rule.Readings;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Glob;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A form of a request that HTTP says is equal to it. A case that has such a form is asked again in it, as {@code ID/sent-NAME}. */
public enum RequestVariant {
    UPPER_TYPES(
            "Media types, their parameters' names and charsets in capitals",
            "RFC 9110, 8.3.1",
            types(type ->
                    Forms.NAMES.matcher(type).replaceAll(name -> name.group().toUpperCase(Locale.ROOT)))),
    QUOTED(
            "The values of a media type's parameters in quotes",
            "RFC 9110, 5.6.6",
            types(type -> type.replaceAll("(; ?(?!q=)\\w+=)([\\w.-]+)", "$1\"$2\""))),
    SPACED(
            "Spaces and tabs round each comma and semicolon, and round the value",
            "RFC 9110, 5.6.3",
            lists(members -> List.of(members.stream()
                    .map(member -> member.replaceAll("; ?", " \t; "))
                    .collect(joining(" ,\t ", " ", " \t"))))),
    TIGHT(
            "No optional white space",
            "RFC 9110, 5.6.3",
            lists(members -> List.of(String.join(",", members).replace("; ", ";")))),
    SPLIT("Each member of a list on a line of its own", "RFC 9110, 5.3", lists(members -> members)),
    LOWER_NAMES(
            "Header names in small letters",
            "RFC 9110, 5.1",
            request -> request.with(new Headers(request.headers().lines().stream()
                    .map(line -> new Headers.Line(line.name().toLowerCase(Locale.ROOT), line.value()))
                    .toList()))),
    CHUNKED(
            "The body in chunks, with no length",
            "RFC 9112, 7.1",
            request -> request.body().isEmpty() ? request : request.header("Transfer-Encoding", "chunked")),
    ENCODED_QUERY(
            "The first letter of each name and value in the query percent-encoded",
            "RFC 3986, 6.2.2.2",
            request -> request.at(request.path()
                    + encoded(request.target().substring(request.path().length()), "(?<=[?&=])[a-z]"))),
    ENCODED_PATH(
            "The first letter of the last segment percent-encoded",
            "RFC 9110, 4.2.3",
            request -> request.at(encoded(request.path(), "(?<=/)[a-z](?=[\\w.-]*$)")
                    + request.target().substring(request.path().length())));

    private static final class Forms {
        static final String TYPE = "[\\w*.+-]+/[\\w*.+-]+(; ?(q=[01](\\.\\d+)?|(?!q=)\\w+=[\\w.-]+))*";
        static final String MEMBER = TYPE + "|(W/)?\"\\w+\"|[\\w-]+(;q=0\\.\\d)?";
        static final Pattern TYPES = Pattern.compile(TYPE + "(, ?" + TYPE + "){0,9}");
        static final Pattern LIST = Pattern.compile("(" + MEMBER + ")(, ?(" + MEMBER + ")){0,9}");
        static final Pattern NAMES = Pattern.compile("[\\w*.+-]+/[\\w*.+-]+|charset=[\\w-]+|\\w+=");
        static final Set<String> TYPED = Set.of("Content-Type", "Accept");
        static final Set<String> LISTS = Set.of(
                "Content-Type",
                "Accept",
                "Accept-Language",
                "Accept-Encoding",
                "If-Match",
                "If-None-Match",
                "Access-Control-Request-Headers");

        /** Their answers show the request as it was spelt, or their rule is about how a literal is looked up. */
        static final List<Glob> VERBATIM = Stream.of(
                        "binding/servlet-objects",
                        "binding/request-entity",
                        "mappings/view-controllers/redirect",
                        "matching/literal-before-head",
                        "matching/told-best-pattern",
                        "matching/path-within-pattern*",
                        "views/default-name",
                        "views/include*",
                        "exceptions/handler-default-view")
                .map(Glob::new)
                .toList();
    }

    private final String description;
    private final String source;

    @SuppressWarnings("ImmutableEnumChecker") // It has no state.
    private final UnaryOperator<Request> rewrite;

    RequestVariant(String description, String source, UnaryOperator<Request> rewrite) {
        this.description = description;
        this.source = source;
        this.rewrite = rewrite;
    }

    public String description() {
        return description;
    }

    public String source() {
        return source;
    }

    /** Each rule in each form that changes one of its requests. Two forms change nearly all, and go by folder or by headers instead. */
    Stream<Readings> of(List<Readings> written) {
        Function<Case, Object> kind = switch (this) {
            case ENCODED_PATH ->
                one -> asked(one).path().substring(0, asked(one).path().lastIndexOf('/'));
            case LOWER_NAMES ->
                one -> List.of(
                        one.rule().topic(),
                        asked(one).headers().lines().stream()
                                .map(Headers.Line::name)
                                .toList());
            default -> one -> one.rule().id();
        };
        return Catalog.sample(
                        written.stream().filter(one -> changes(one.first())).toList(), kind, name())
                .map(readings -> readings.map(one -> weighed(one.asVariant("sent-" + this, Set.of(), rewrite))));
    }

    private boolean changes(Case one) {
        return !rewrite.apply(asked(one)).equals(asked(one))
                && Forms.VERBATIM.stream().noneMatch(glob -> glob.matches(one.id()));
    }

    /** A server only should take an encoded letter for the letter. */
    private Case weighed(Case one) {
        Rule rule = one.rule();
        return this == ENCODED_PATH
                ? one.with(new Rule(rule.id(), Level.SHOULD, rule.statement(), rule.source()), one.steps())
                : one;
    }

    private static Request asked(Case one) {
        return one.steps().get(0).request();
    }

    /** Only a well-formed value has other forms. */
    private static UnaryOperator<Request> types(UnaryOperator<String> change) {
        return request -> request.with(request.headers()
                .mapValues(line -> Forms.TYPED.contains(line.name())
                                && Forms.TYPES.matcher(line.value()).matches()
                        ? change.apply(line.value())
                        : line.value()));
    }

    /** The change makes lines of a list's members. */
    private static UnaryOperator<Request> lists(UnaryOperator<List<String>> change) {
        return request -> request.with(new Headers(request.headers().lines().stream()
                .flatMap(line -> Forms.LISTS.contains(line.name())
                                && line.value().matches(".*[,;].*")
                                && Forms.LIST.matcher(line.value()).matches()
                        ? change.apply(List.of(line.value().split(", ?"))).stream()
                                .map(value -> new Headers.Line(line.name(), value))
                        : Stream.of(line))
                .toList()));
    }

    private static String encoded(String text, String letters) {
        return text.isEmpty()
                ? text
                : Pattern.compile(letters)
                        .matcher(text)
                        .replaceAll(letter ->
                                "%" + Integer.toHexString(letter.group().charAt(0)));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
