package dev.dispatchkit.suite.app.lock.legacy;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.suite.app.snapshot.CorsGrant;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Details;
import dev.dispatchkit.suite.app.snapshot.Observation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the right column of a line. */
final class LegacyPhrases {
    private static final String UNKNOWN = "unknown: ";
    private static final String PIPELINE_PART = "access|filters|security|interceptors|cors";
    private static final Pattern DIFFERENCE =
            Pattern.compile("\\G(" + PIPELINE_PART + ") (.*?)(?:; (?=(?:" + PIPELINE_PART + ") )|$)");
    private static final Pattern REJECTION = Pattern.compile("([1-9]\\d\\d)(?:, a tie of (.+?))?(?:, then (.+))?");
    private static final Pattern EXCEPTION_HANDLER = Pattern.compile("(?!view )(?:(.+) )?(\\d{3}|its own status)");
    private static final Pattern ANSWER =
            Pattern.compile("([1-9]\\d\\d)(?: ([^\\s/]+/\\S+))?(?: to (\\S+))?(?: by (.+))?");
    private static final Pattern REACHED = Pattern.compile("reaches the handler('s own checks)?");
    private static final Pattern DIVERTED = Pattern.compile("goes to (.+?)(?: by (.+))?");
    private static final Pattern DETAIL = Pattern.compile("(an ETag that |a Last-Modified that |Cache-Control: |Vary: "
            + "|WWW-Authenticate: |a grant for |granted methods |granted headers |exposed headers |granted credentials"
            + "|headers |fields )(.*)");
    private static final Map<String, Observation> FLAKY = Map.of(
            "a rate limit answers with 429", Observation.Flaky.RATE_LIMIT,
            "it differs between tries", Observation.Flaky.VARIES,
            "an interceptor fails without the handler's model", Observation.Flaky.NEEDS_MODEL,
            "a proxy answers, or another instance", Observation.Flaky.OTHER_INSTANCE);

    private LegacyPhrases() {}

    static List<String> list(String phrase) {
        return phrase.isEmpty() ? List.of() : List.of(phrase.split(", ", -1));
    }

    /** The result is empty if the phrase is no observation. */
    static Optional<Observation> observation(String phrase) {
        if (phrase.startsWith(UNKNOWN)) {
            String reason = phrase.substring(UNKNOWN.length());
            return Optional.of(FLAKY.getOrDefault(reason, new Observation.NotObserved(reason)));
        }
        List<String> clauses = List.of(phrase.split("; ", -1));
        Map<String, String> details = new HashMap<>();
        for (String clause : clauses.subList(1, clauses.size())) {
            Matcher detail = DETAIL.matcher(clause);
            if (!detail.matches() || details.put(detail.group(1).strip(), detail.group(2)) != null) {
                return Optional.empty();
            }
        }
        return outcome(clauses.get(0), details(details));
    }

    private static Optional<Observation> outcome(String phrase, Details details) {
        Matcher answer = ANSWER.matcher(phrase);
        if (answer.matches()) {
            return Optional.of(new Observation.Answer(
                    Integer.parseInt(answer.group(1)),
                    requireNonNullElse(answer.group(2), ""),
                    requireNonNullElse(answer.group(3), ""),
                    requireNonNullElse(answer.group(4), ""),
                    details,
                    ""));
        }
        Matcher reached = REACHED.matcher(phrase);
        if (reached.matches()) {
            Observation.Reached.Extent extent = reached.group(1) == null
                    ? Observation.Reached.Extent.HANDLER
                    : Observation.Reached.Extent.HANDLER_CHECKS;
            return Optional.of(new Observation.Reached(extent, details.cors()));
        }
        Matcher diverted = DIVERTED.matcher(phrase);
        return diverted.matches()
                ? Optional.of(new Observation.Diverted(diverted.group(1), requireNonNullElse(diverted.group(2), "")))
                : Optional.empty();
    }

    private static Details details(Map<String, String> byOpening) {
        Function<String, List<String>> list = opening -> list(byOpening.getOrDefault(opening, ""));
        Function<String, Optional<Details.Validator>> validator = opening -> Optional.ofNullable(byOpening.get(opening))
                .map(effect -> effect.equals("revalidates with 304")
                        ? Details.Validator.REVALIDATES
                        : Details.Validator.IGNORED);
        Optional<CorsGrant> grant = Optional.ofNullable(byOpening.get("a grant for"))
                .map(origin -> new CorsGrant(
                        Map.of("any origin", CorsGrant.ANY_ORIGIN, "that origin", CorsGrant.REQUESTING_ORIGIN)
                                .getOrDefault(origin, origin),
                        list.apply("granted methods"),
                        list.apply("granted headers"),
                        list.apply("exposed headers"),
                        byOpening.containsKey("granted credentials")));
        return new Details(
                validator.apply("an ETag that"),
                validator.apply("a Last-Modified that"),
                list.apply("Cache-Control:"),
                list.apply("Vary:"),
                list.apply("WWW-Authenticate:"),
                grant,
                list.apply("headers"),
                list.apply("fields"));
    }

    static Observation headerValues(String phrase) {
        return phrase.startsWith(UNKNOWN)
                ? observation(phrase).orElseThrow()
                : new Observation.HeaderValues(list(phrase));
    }

    static Optional<AccessRule> access(String phrase) {
        return phrase.isEmpty() ? Optional.empty() : Optional.of(AccessRule.fromPhrase(phrase));
    }

    static Destination exceptionHandler(String phrase) {
        Matcher parts = EXCEPTION_HANDLER.matcher(phrase);
        return parts.matches()
                ? new Destination.Resolved(requireNonNullElse(parts.group(1), ""), parts.group(2))
                : new Destination.Resolved(phrase, "");
    }

    static Destination handlerOrRejection(String phrase) {
        if (phrase.startsWith(UNKNOWN)) {
            return new Destination.Unknown(phrase.substring(UNKNOWN.length()));
        }
        Matcher parts = REJECTION.matcher(phrase);
        if (!parts.matches()) {
            return new Destination.Handler(phrase);
        }
        return new Destination.Rejected(
                Integer.parseInt(parts.group(1)),
                parts.group(2) == null ? List.of() : List.of(parts.group(2).split(" and ", -1)),
                requireNonNullElse(parts.group(3), ""));
    }

    /** Reads a phrase such as {@code access open; interceptors none} into the phrase of each part that it names. */
    static Map<String, String> pipelineDifferences(String phrase) {
        Map<String, String> differences = new HashMap<>();
        DIFFERENCE
                .matcher(phrase)
                .results()
                .forEach(part ->
                        differences.putIfAbsent(part.group(1), part.group(2).equals("none") ? "" : part.group(2)));
        return differences;
    }
}
