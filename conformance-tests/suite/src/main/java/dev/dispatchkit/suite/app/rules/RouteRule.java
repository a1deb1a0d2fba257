package dev.dispatchkit.suite.app.rules;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One line of the rules.
 *
 * @param place the file and the line
 * @param text as it is written, with single spaces
 * @param methods none for every one
 */
public record RouteRule(
        String place, String text, List<String> methods, UrlPattern pattern, List<UrlPattern> excepted, Demand demand) {
    private static final int MAX_PATTERN_LENGTH = 500;
    private static final int MAX_QUESTION_MARKS = 12;
    private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");
    private static final Pattern FORM =
            Pattern.compile("(?i)([^/]*)(/\\S*?)(?: except (.+?))? ?: ?([a-z][^:{}]*|[a-z]+ [^{}]*)");
    private static final String DEMANDS =
            "A demand is 'refuses CALLER', 'admits CALLER', 'passes NAME, ...', 'errors are TYPE' or 'revalidates'";

    /** Throws {@link NoVerdictException}, with the line, for one that is not a rule, and for a file that has none. */
    public static List<RouteRule> read(Path file) {
        List<String> lines = TextFiles.readCommented(file, "the rules").lines().toList();
        List<RouteRule> rules = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String text = TextFiles.strip(TextFiles.strip(lines.get(i)).replaceFirst("(^|\\s)#.*", ""))
                    .replaceAll("\\s+", " ");
            if (!text.isEmpty() && rules.stream().noneMatch(rule -> rule.text.equals(text))) {
                rules.add(parse(text, file + ":" + (i + 1)));
            }
        }
        if (rules.isEmpty()) {
            throw new NoVerdictException(file + ":" + Math.max(1, lines.size())
                    + ": there is no rule in this file. A rule is a line such as '/admin/**: refuses anonymous'.");
        }
        return rules;
    }

    private static RouteRule parse(String text, String place) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw mistake(
                    place,
                    text,
                    text.endsWith(":")
                            ? "has no demand. " + DEMANDS
                            : "is not a rule. Write a rule as '[METHODS] /PATTERN [except /PATTERN, ...]: DEMAND'");
        }
        List<String> methods = Stream.of(parts.group(1).split("[ ,]+"))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toUpperCase(Locale.ROOT))
                .toList();
        methods.stream().filter(method -> !METHODS.contains(method)).findFirst().ifPresent(word -> {
            throw mistake(place, word, "is not a method such as GET, and not a pattern, which must start with a slash");
        });
        List<UrlPattern> excepted = Stream.of(
                        requireNonNullElse(parts.group(3), "").split(",? (?=/)|,(?=/)"))
                .filter(word -> !word.isEmpty())
                .map(word -> pattern(word, place))
                .toList();
        return new RouteRule(
                place, text, methods, pattern(parts.group(2), place), excepted, demand(parts.group(4), place));
    }

    private static UrlPattern pattern(String word, String place) {
        if (!word.matches("/[^\\s]*(?<!,)")
                || word.chars().filter(c -> c == '{').count()
                        != word.chars().filter(c -> c == '}').count()) {
            throw mistake(place, word, "is not a pattern such as /orders/{id} or /staff/**");
        }
        if (word.length() > MAX_PATTERN_LENGTH
                || word.chars().filter(c -> c == '?').count() > MAX_QUESTION_MARKS) {
            throw mistake(
                    place,
                    word,
                    "is too long to compare with routes. A pattern may have " + MAX_PATTERN_LENGTH + " characters and "
                            + MAX_QUESTION_MARKS + " question marks");
        }
        return UrlPattern.parse(word);
    }

    private static Demand demand(String text, String place) {
        String[] words = text.strip().split(" ", 2);
        String rest = words.length > 1 ? words[1] : "";
        List<String> names = List.of(rest.split(" ?, ?", -1));
        Optional<Demand> demand = Optional.ofNullable(
                switch (words[0].toLowerCase(Locale.ROOT)) {
                    case "refuses" -> rest.isEmpty() ? null : new Demand.Refuses(caller(rest));
                    case "admits" -> rest.isEmpty() ? null : new Demand.Admits(caller(rest));
                    case "passes" -> names.contains("") ? null : new Demand.Passes(names);
                    case "errors" ->
                        rest.matches("(?i)are [\\w.+-]+/[\\w.+-]+")
                                ? new Demand.ErrorsAre(
                                        rest.substring("are ".length()).toLowerCase(Locale.ROOT))
                                : null;
                    case "revalidates" -> rest.isEmpty() ? new Demand.Revalidates() : null;
                    default -> null;
                });
        return demand.orElseThrow(() -> mistake(place, text, "is not a demand. " + DEMANDS));
    }

    /** The two callers that dispatchkit names may be written in any letter case. A team's own names are exact. */
    private static String caller(String name) {
        return Stream.of(Caller.ANONYMOUS, Caller.ANY_USER)
                .map(Caller::label)
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(name);
    }

    private static NoVerdictException mistake(String place, String text, String why) {
        return new NoVerdictException(place + ": '" + Text.clip(text, 80) + "' " + why + ".");
    }

    /** GET brings HEAD with it, since a HEAD runs the same handler. */
    public boolean takes(String method) {
        return methods.isEmpty() || methods.contains(method) || (method.equals("HEAD") && methods.contains("GET"));
    }

    public boolean covers(String method, String path) {
        return takes(method) && pattern.matches(path) && excepted.stream().noneMatch(one -> one.matches(path));
    }

    /** The error for a rule that names a caller whom the run does not have. */
    public NoVerdictException unknownCaller(String advice) {
        return new NoVerdictException(
                place + ": there is no caller '" + Text.clip(demand.callerName().orElse(""), 60) + "'. " + advice);
    }
}
