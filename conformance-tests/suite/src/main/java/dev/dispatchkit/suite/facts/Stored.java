package dev.dispatchkit.suite.facts;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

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

    private Stored() {}

    /** Whether a lock may have a line of this name. */
    public static boolean isFact(String label) {
        return fact(label).kind() != Fact.Kind.VARIANT || VARIANT.matcher(label).matches();
    }

    public static Fact fact(String label) {
        for (Fact.Kind kind : Fact.Kind.values()) {
            if (kind == Fact.Kind.THROWS ? label.startsWith(kind.label) : label.equals(kind.label)) {
                return new Fact(kind, label.substring(kind.label.length()));
            }
        }
        return Fact.variant(label);
    }

    public static Value value(Fact fact, String words) {
        if (words.isEmpty()) {
            return Value.none();
        }
        return switch (fact.kind()) {
            case CONTEXT_PATH, UNKNOWN, ANNOTATIONS, CORS -> new Value.Text(words);
            case CHOICES, BUGS, FILTERS, SECURITY, INTERCEPTORS -> Value.of(List.of(words.split(", ", -1)));
            case ACCESS -> access(words);
            case THROWS -> taker(words);
            case TAKEN_BY -> refusalOrName(words);
            case SLASH, CASE, METHOD, VARIANT -> end(words);
        };
    }

    /** An entry with its facts by their labels. */
    public static RouteEntry entry(String title, String handler, Map<String, String> lines) {
        Map<Fact, Value> facts = new HashMap<>();
        lines.forEach((label, words) -> facts.put(fact(label), value(fact(label), words)));
        return new RouteEntry(Title.parse(title), refusalOrName(handler), facts);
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
