package dev.dispatchkit.suite.app.pattern;

import static java.util.stream.Collectors.joining;

import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * One segment of a pattern.
 *
 * @param key the same for any two spellings of the same segment
 * @param example a text that it matches, if one is known
 */
record Segment(Kind kind, String key, Optional<String> example, Predicate<String> test, Supplier<Automaton> language) {
    enum Kind {
        LITERAL,
        /** Any one segment. */
        ANY,
        /** Some segments, by a regular expression or by wildcards within it. */
        SOME,
        /** As {@link #SOME}, with an expression that could not be translated. Its language is taken to be wider. */
        OPAQUE,
        /** Any number of segments. */
        REST
    }

    private static final Segment ANY =
            new Segment(Kind.ANY, "{}", Optional.of("1"), text -> !text.isEmpty(), Languages::anySegment);
    private static final Segment REST =
            new Segment(Kind.REST, "**", Optional.of("1/1"), text -> true, Languages::anySegment);
    private static final List<String> GUESSES =
            List.of("1", "a", "11", "aa", "a1", "a-a", "a.a", "A", "abcdef", "123456");
    private static final Map<String, Segment> KNOWN = new ConcurrentHashMap<>();

    static Segment literal(String text) {
        return new Segment(Kind.LITERAL, text, Optional.of(text), text::equals, () -> Automaton.makeString(text));
    }

    static Segment parse(String text) {
        if (text.equals("**") || (text.startsWith("{*") && text.endsWith("}"))) {
            return REST;
        }
        if (text.indexOf('{') < 0 && text.indexOf('*') < 0 && text.indexOf('?') < 0) {
            return literal(text);
        }
        List<String> parts = parts(text);
        return KNOWN.computeIfAbsent(String.join("\n", parts), any -> of(parts));
    }

    /** A regular expression for each variable, wildcard and character. */
    private static List<String> parts(String text) {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int end = c == '{' ? closingBrace(text, i) : i;
            if (end > i) {
                int colon = text.indexOf(':', i);
                parts.add(colon < 0 || colon > end ? ".+" : text.substring(colon + 1, end));
                i = end;
            } else {
                parts.add(
                        c == '*'
                                ? ".*"
                                : c == '?'
                                        ? "."
                                        : Character.isLetterOrDigit(c) || c > '~' ? String.valueOf(c) : "\\" + c);
            }
        }
        return parts;
    }

    /** The place itself if the brace is never closed. */
    static int closingBrace(String text, int open) {
        int depth = 0;
        for (int i = open; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
            depth += text.charAt(i) == '{' ? 1 : text.charAt(i) == '}' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        return open;
    }

    private static Segment of(List<String> parts) {
        try {
            Automaton language = Automaton.concatenate(
                            parts.stream().map(Regex::of).toList())
                    .intersection(Languages.anySegment());
            language.minimize();
            if (Languages.anySegment().subsetOf(language)) {
                return ANY;
            }
            Automaton dots = Automaton.makeChar('.').repeat(1);
            // What begins with a dot is a hidden file, which few handlers of files serve.
            Optional<String> example = Languages.shortest(language.minus(dots.concatenate(Automaton.makeAnyString())))
                    .or(() -> Languages.shortest(language.minus(dots)));
            return new Segment(
                    Kind.SOME, "{" + Languages.fingerprint(language) + "}", example, language::run, language::clone);
        } catch (Regex.Unreadable | PatternSyntaxException e) {
            return opaque(parts.stream().map(part -> "(?:" + part + ")").collect(joining()));
        }
    }

    private static Segment opaque(String regex) {
        Predicate<String> test;
        try {
            test = Pattern.compile(regex).asMatchPredicate();
        } catch (PatternSyntaxException e) {
            test = text -> false;
        }
        return new Segment(
                Kind.OPAQUE, "{" + regex + "}", GUESSES.stream().filter(test).findFirst(), test, Languages::anySegment);
    }
}
