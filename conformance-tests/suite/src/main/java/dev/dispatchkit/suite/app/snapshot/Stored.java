package dev.dispatchkit.suite.app.snapshot;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads facts from the words in which a lock, a report and the inspector's answer keep them. Nothing else takes those apart. */
public final class Stored {
    private static final String ON_THE_WAY = "access|filters|security|interceptors|cors";
    private static final Pattern DIFFERENCE =
            Pattern.compile("\\G(" + ON_THE_WAY + ") (.*?)(?:; (?=(?:" + ON_THE_WAY + ") )|$)");
    private static final Pattern REFUSAL = Pattern.compile("([1-9]\\d\\d)(?:, a tie of (.+?))?(?:, then (.+))?");
    private static final Pattern TAKER = Pattern.compile("(?:(.+) )?(\\d{3}|its own status)");
    private static final Pattern VARIANT = Pattern.compile("(at|as|with) \\S.*");

    private static final Pattern FOR =
            Pattern.compile("(?:(.*?) )??for (authority .+|any user|every role at once|one factor|\\S+)");
    private static final Pattern ANSWER = Pattern.compile(
            "(?:([1-9]\\d\\d)(?: ([^\\s/]+/\\S+))?(?: to (\\S+))?|(reaches the handler(?:'s own checks)?)|goes to (.+?))(?: by (.+))?");

    private Stored() {}

    /** Whether a lock may have a line of this name. */
    public static boolean isFact(String label) {
        return fact(label).kind() != Fact.Kind.VARIANT || VARIANT.matcher(label).matches();
    }

    public static Fact fact(String label) {
        Matcher ofCaller = FOR.matcher(label);
        if (ofCaller.matches()) {
            return (ofCaller.group(1) == null ? Fact.PLAIN : fact(ofCaller.group(1))).of(caller(ofCaller.group(2)));
        }
        for (Fact.Kind kind : Fact.Kind.values()) {
            if (kind.label.endsWith(" ") ? label.startsWith(kind.label) : label.equals(kind.label)) {
                return new Fact(kind, label.substring(kind.label.length()));
            }
        }
        return Fact.variant(label);
    }

    private static Caller caller(String words) {
        for (Caller.Kind kind : Caller.Kind.values()) {
            if (kind.label.endsWith(" ") ? words.startsWith(kind.label) : words.equals(kind.label)) {
                return new Caller(kind, words.substring(kind.label.length()));
            }
        }
        return Caller.isRoleName(words) ? Caller.role(words) : Caller.named(words);
    }

    /** Whether a lock may say this of the fact. */
    public static boolean isValue(Fact fact, String words) {
        boolean ofAnswer = fact.isOfCaller() || (fact.isOfAnswer() && !fact.isThrown() && !fact.isNearMiss());
        return !ofAnswer
                || fact.equals(Fact.HEADERS)
                || fact.equals(Fact.CACHING)
                || !(answer(words) instanceof Value.Text);
    }

    private static Value answer(String words) {
        String unknown = new Value.Unknown("").toString();
        if (words.startsWith(unknown)) {
            return new Value.Unknown(words.substring(unknown.length()));
        }
        List<String> parts = List.of(words.split("; ", -1));
        Matcher head = ANSWER.matcher(parts.get(0));
        Map<Answer.Mark, String> marks = new EnumMap<>(Answer.Mark.class);
        parts.stream()
                .skip(1)
                .forEach(part -> Stream.of(Answer.Mark.values())
                        .filter(mark -> part.startsWith(mark.label))
                        .forEach(mark -> marks.put(mark, part.substring(mark.label.length()))));
        if (!head.matches() || marks.size() != parts.size() - 1) {
            return new Value.Text(words);
        }
        Answer.End end = head.group(1) != null
                ? Answer.End.ANSWERED
                : head.group(4) == null
                        ? Answer.End.ELSEWHERE
                        : head.group(4).equals(Answer.End.REACHED.present) ? Answer.End.REACHED : Answer.End.UNDECIDED;
        return new Answer(
                end,
                Integer.parseInt(requireNonNullElse(head.group(1), "0")),
                requireNonNullElse(head.group(2), ""),
                requireNonNullElse(head.group(3), requireNonNullElse(head.group(5), "")),
                requireNonNullElse(head.group(6), ""),
                marks,
                "");
    }

    /** As the framework tells it, for a fact that dry runs can tell too. */
    public static Value value(Fact fact, String words) {
        if (words.isEmpty()) {
            return Value.none();
        }
        if (fact.isOfCaller()) {
            return answer(words);
        }
        return switch (fact.kind()) {
            case CONTEXT_PATH, LIKE, UNKNOWN, ANNOTATIONS, CORS -> new Value.Text(words);
            case CACHING -> answer(words) instanceof Value.Unknown unknown ? unknown : new Value.Text(words);
            case HEADERS -> answer(words) instanceof Value.Unknown unknown ? unknown : value(Fact.FILTERS, words);
            case CHOICES, BUGS, ASKED, CALLERS, ROLES, EXCEPTIONS, FILTERS, SECURITY, INTERCEPTORS ->
                Value.of(List.of(words.split(", ", -1)));
            case PLAIN, BROWSER, RESPELT, INSIDE, INSIDE_BROWSER, NO_CSRF, FETCHED, FILE, ORIGIN, PREFLIGHT ->
                answer(words);
            case ACCESS -> access(words);
            case THROWS -> taker(words);
            case TAKEN_BY -> refusalOrName(words);
            case SLASH, CASE, METHOD, VARIANT -> end(words);
        };
    }

    /** An entry with its facts by their labels. */
    public static RouteEntry entry(String title, String handler, Map<String, String> lines) {
        return new Known()
                .entry(
                        title,
                        handler,
                        lines.entrySet().stream()
                                .collect(toMap(
                                        line -> fact(line.getKey()), Map.Entry::getValue, (first, again) -> first)));
    }

    /** Reads many entries, and each line that they share only once. */
    public static final class Known {
        private final Map<List<Object>, Value> values = new HashMap<>();

        public RouteEntry entry(String title, String handler, Map<Fact, String> lines) {
            Map<Fact, Value> facts = new HashMap<>();
            boolean dryRuns = lines.containsKey(Fact.PLAIN.of(Caller.ANONYMOUS));
            lines.forEach((fact, words) -> facts.put(
                    fact,
                    values.computeIfAbsent(
                            List.of(fact, words, dryRuns),
                            any -> dryRuns && (fact.isThrown() || fact.isNearMiss())
                                    ? answer(words)
                                    : value(fact, words))));
            return new RouteEntry(Title.parse(title), refusalOrName(handler), facts);
        }
    }

    private static Value access(String words) {
        return Stream.of(Value.Access.Level.values())
                .filter(level -> words.startsWith(level.label))
                .map(level -> new Value.Access(level, words.substring(level.label.length())))
                .findFirst()
                .orElseThrow();
    }

    private static Value taker(String words) {
        Matcher parts = TAKER.matcher(words);
        return parts.matches()
                ? new Value.Taker(requireNonNullElse(parts.group(1), ""), parts.group(2))
                : new Value.Taker(words, "");
    }

    private static Value refusalOrName(String words) {
        Matcher parts = REFUSAL.matcher(words);
        return parts.matches()
                ? new Value.Refused(
                        Integer.parseInt(parts.group(1)),
                        parts.group(2) == null
                                ? List.of()
                                : List.of(parts.group(2).split(" and ", -1)),
                        requireNonNullElse(parts.group(3), ""))
                : new Value.Text(words);
    }

    private static Value end(String words) {
        for (Function<String, Value> kind : List.<Function<String, Value>>of(Value.GoesTo::new, Value.Unknown::new)) {
            String opening = kind.apply("").toString();
            if (words.startsWith(opening)) {
                return kind.apply(words.substring(opening.length()));
            }
        }
        Map<Fact, Value> differences = DIFFERENCE
                .matcher(words)
                .results()
                .collect(toMap(
                        found -> fact(found.group(1)),
                        found -> value(fact(found.group(1)), found.group(2).replaceFirst("^none$", "")),
                        (first, again) -> first));
        return differences.isEmpty() && !words.equals(Value.same().toString())
                ? refusalOrName(words)
                : new Value.Arrives(differences);
    }
}
