package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.check.rule.Citation.rfc;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.probe.Template.GET;
import static dev.dispatchkit.suite.probe.Template.with;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.rule.Bodies;
import dev.dispatchkit.suite.check.rule.CaseAnswer;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.core.http.HttpDates;
import dev.dispatchkit.suite.core.http.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The syntax and the sense of a plain answer's headers. */
final class HeaderRules {

    private static final String TOKEN = "[\\w!#$%&'*+.^`|~-]++";
    private static final String CACHE_CONTROL = "Cache-Control";
    private static final Pattern DIRECTIVE =
            Pattern.compile("\\G[ \\t,]*+(" + TOKEN + ")(?:=(" + TOKEN + "|\"[^\"]*+\"))?+[ \\t]*+(?:,[ \\t,]*+|$)");
    private static final Set<String> TIMES = Set.of("max-age", "s-maxage", "stale-while-revalidate", "stale-if-error");
    private static final List<String> SINGLE =
            List.of("Content-Type", "Content-Location", "ETag", "Last-Modified", "Date", "Expires", "Age");

    /** A server may take its Date from a clock that it reads once a second. */
    private static final Duration TICK = Duration.ofSeconds(2);

    private static final Duration SKEW = Duration.ofMinutes(5);

    private HeaderRules() {}

    static Stream<List<Template>> all() {
        return Stream.of(
                with(
                        Need.HEADERS.with("ETag"),
                        must("probe/tag-syntax", "An ETag is one ETag in quotes")
                                .source(rfc9110("8.8.3"))
                                .send(GET)
                                .expect(each(
                                        "ETag", "one tag in quotes", value -> value.matches(Resource.TAG_SYNTAX)))),
                with(
                        Need.CONTENT.with("ETag"),
                        must("probe/strong-tag-same-bytes", "Two responses with one strong ETag have the same bytes")
                                .source(rfc9110("8.8.1"))
                                .after(GET)
                                .send(GET.header(CACHE_CONTROL, "no-cache"))
                                .expect(Check.that(
                                        "the same bytes, or another or a weak tag",
                                        seen -> !CodingRules.shareStrongTag(seen)
                                                || seen.response()
                                                        .hasSameBodyAs(
                                                                seen.earlier().orElseThrow()),
                                        seen -> "other bytes with " + shown(seen, "ETag")))),
                with(
                        Need.HEADERS,
                        should("probe/content-type", "A response with content has a valid Content-Type")
                                .source(rfc9110("8.3"))
                                .send(GET)
                                .expect(
                                        Bodies.WELL_FORMED,
                                        Check.that(
                                                "a Content-Type",
                                                seen -> seen.response().length() == 0
                                                        || seen.response()
                                                                .headers()
                                                                .has("Content-Type"),
                                                seen -> "no Content-Type"))),
                with(
                        Need.HEADERS,
                        must("probe/single-headers", "A header that takes a single value is sent only once")
                                .source(rfc9110("5.3"))
                                .send(GET)
                                .expect(once(lines -> lines.size()))
                                .tolerate(
                                        Deviation.SAID_TWICE,
                                        once(lines -> Set.copyOf(lines).size()))),
                with(
                        Need.HEADERS,
                        must("probe/date-syntax", "Date, Last-Modified and Expires are dates in HTTP's fixed form")
                                .source(rfc9110("5.6.7"))
                                .send(GET)
                                .expect(date("Date"), date("Last-Modified"), date("Expires"))
                                .tolerate(
                                        Deviation.EXPIRES_AS_NUMBER,
                                        date("Date"),
                                        date("Last-Modified"),
                                        each(
                                                "Expires",
                                                "0 or -1",
                                                value -> value.matches("0|-1") || HttpDates.isFixed(value)))),
                with(
                        Need.HEADERS,
                        should(
                                        "probe/date-is-now",
                                        "A response has a Date header, which together with Age gives the current time")
                                .source(rfc9110("6.6.1"))
                                .send(GET)
                                .expect(Check.that(
                                        "a Date within " + SKEW.toMinutes() + " minutes of this machine's clock",
                                        seen -> isNow(seen.response()),
                                        seen -> shown(seen, "Date")))),
                with(
                        Need.HEADERS.with("Last-Modified"),
                        must("probe/modified-before-date", "Last-Modified is no later than Date")
                                .source(rfc9110("8.8.2.1"))
                                .send(GET)
                                .expect(Check.that(
                                        "a Last-Modified that is not after Date",
                                        seen -> HttpDates.of(seen.response(), "Date")
                                                .flatMap(date -> HttpDates.of(seen.response(), "Last-Modified")
                                                        .filter(date.plus(TICK)::isBefore))
                                                .isEmpty(),
                                        seen -> shown(seen, "Last-Modified") + ", " + shown(seen, "Date")))),
                with(
                        Need.HEADERS.with(CACHE_CONTROL),
                        must(
                                        "probe/cache-control-syntax",
                                        "Cache-Control is a list of directives, whose times are plain numbers")
                                .source(rfc(9111, "5.2"))
                                .send(GET)
                                .expect(each(
                                        CACHE_CONTROL, "directives, and times in digits", HeaderRules::isDirectives))),
                with(
                        Need.HEADERS.with(CACHE_CONTROL),
                        should("probe/cache-control-sense", "No directive of Cache-Control contradicts another")
                                .source(rfc(9111, "4.2.1"))
                                .send(GET)
                                .expect(Check.that(
                                        "directives that agree",
                                        seen -> agree(seen.response()
                                                .headers()
                                                .value(CACHE_CONTROL)
                                                .orElse("")),
                                        seen -> shown(seen, CACHE_CONTROL)))),
                with(
                        Need.HEADERS.with("Age"),
                        must("probe/age-syntax", "Age is a number of seconds")
                                .source(rfc(9111, "5.1"))
                                .send(GET)
                                .expect(each("Age", "digits", value -> value.matches("\\d+")))),
                with(
                        Need.HEADERS.with("Vary"),
                        must("probe/vary-syntax", "Vary is a list of header names")
                                .source(rfc9110("12.5.5"))
                                .send(GET)
                                .expect(each(
                                        "Vary",
                                        "names",
                                        value -> Stream.of(value.split(","))
                                                .allMatch(name -> name.isBlank()
                                                        || name.strip().matches(TOKEN))))));
    }

    private static Check each(String name, String what, Predicate<String> holds) {
        return Check.that(
                name + " with " + what,
                seen -> seen.response().headers().all(name).stream().allMatch(holds),
                seen -> shown(seen, name));
    }

    private static Check date(String name) {
        return each(name, "a date such as Sun, 06 Nov 1994 08:49:37 GMT", HttpDates::isFixed);
    }

    private static Check once(ToIntFunction<List<String>> count) {
        return Check.all(SINGLE.stream()
                .map(name -> Check.that(
                        "one " + name + " at the most",
                        seen -> count.applyAsInt(seen.response().headers().all(name)) < 2,
                        seen -> name + ": "
                                + String.join(" and ", seen.response().headers().all(name))))
                .toArray(Check[]::new));
    }

    static String shown(CaseAnswer seen, String name) {
        return seen.response()
                .headers()
                .value(name)
                .map(value -> name + ": " + value)
                .orElse("no " + name);
    }

    /** A cache may leave Date as it was, or set it anew. */
    private static boolean isNow(Response answer) {
        long age = answer.headers()
                .value("Age")
                .filter(text -> text.matches("\\d{1,10}"))
                .map(Long::parseLong)
                .orElse(0L);
        return HttpDates.of(answer, "Date")
                .filter(date -> date.isBefore(Instant.now().plus(SKEW))
                        && date.plusSeconds(age).isAfter(Instant.now().minus(SKEW)))
                .isPresent();
    }

    private static boolean isDirectives(String value) {
        List<MatchResult> directives = DIRECTIVE.matcher(value).results().toList();
        return value.isBlank()
                || (!directives.isEmpty()
                        && directives.get(directives.size() - 1).end() == value.length()
                        && directives.stream()
                                .allMatch(one -> !TIMES.contains(one.group(1).toLowerCase(Locale.ROOT))
                                        || String.valueOf(one.group(2)).matches("\\d+")));
    }

    private static boolean agree(String value) {
        Map<String, Set<String>> said = DIRECTIVE
                .matcher(value.toLowerCase(Locale.ROOT))
                .results()
                .collect(groupingBy(
                        one -> one.group(1), Collectors.mapping(one -> requireNonNullElse(one.group(2), ""), toSet())));
        boolean kept = Stream.of("max-age", "s-maxage")
                .flatMap(name -> said.getOrDefault(name, Set.of()).stream())
                .anyMatch(time -> !time.matches("0*"));
        return TIMES.stream().allMatch(name -> said.getOrDefault(name, Set.of()).size() < 2)
                && !(said.containsKey("public")
                        && said.getOrDefault("private", Set.of()).contains(""))
                && !(said.containsKey("no-store")
                        && !said.containsKey("must-understand")
                        && (kept || said.containsKey("public")));
    }
}
