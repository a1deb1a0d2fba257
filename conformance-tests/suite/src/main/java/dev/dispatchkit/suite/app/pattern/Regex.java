package dev.dispatchkit.suite.app.pattern;

import static java.util.stream.Collectors.joining;

import dk.brics.automaton.Automaton;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns a Java regular expression for one path segment into an automaton. Java itself says what each atom matches. */
final class Regex {
    /** It uses what no automaton can do, such as a back reference, or what is not translated here. */
    static final class Unreadable extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static final int MAX_REPEATS = 256;
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\([pP]\\{[^}]*}|[pP].|x\\p{XDigit}{2}|u\\p{XDigit}{4}|[^1-9kbBQGRX])");
    private static final Pattern QUANTIFIER = Pattern.compile("([?*+]|\\{(\\d{1,9})(,(\\d{0,9}))?})[?+]?");
    private static final Pattern GROUP = Pattern.compile("\\((\\?(i\\)|i:|:|=|!|<[A-Za-z]\\w*>))?");

    private final String text;
    private int at;
    private int flags = Pattern.DOTALL;
    private int depth;

    private Regex(String text) {
        this.text = text;
    }

    static Automaton of(String regex) {
        Regex reader = new Regex(regex);
        Automaton language = reader.alternatives();
        if (reader.at < regex.length()) {
            throw new Unreadable();
        }
        return language;
    }

    private Automaton alternatives() {
        Automaton any = sequence();
        while (text.startsWith("|", at)) {
            at++;
            any = any.union(sequence());
        }
        return any;
    }

    private Automaton sequence() {
        List<Automaton> parts = new ArrayList<>();
        while (at < text.length() && text.charAt(at) != '|' && text.charAt(at) != ')') {
            if (text.startsWith("(?=", at) || text.startsWith("(?!", at)) {
                parts.add(lookAhead());
            } else if (text.charAt(at) == '^' || text.charAt(at) == '$') {
                at++;
            } else {
                parts.add(repeated(text.charAt(at) == '(' ? group() : atom()));
            }
        }
        return Automaton.concatenate(parts);
    }

    /** It constrains all that follows, which is known only at the outermost level. */
    private Automaton lookAhead() {
        boolean negated = text.charAt(at + 2) == '!';
        int start = at;
        if (depth > 0) {
            throw new Unreadable();
        }
        Automaton ahead = group();
        String inner = text.substring(start, at);
        if (inner.indexOf('$') >= 0
                && (inner.indexOf('$') != inner.length() - 2 || inner.matches("\\(\\?.[^(]*\\|.*"))) {
            throw new Unreadable();
        }
        Automaton seen = inner.endsWith("$)") ? ahead : ahead.concatenate(Automaton.makeAnyString());
        return negated ? sequence().minus(seen) : sequence().intersection(seen);
    }

    private Automaton group() {
        Matcher opening = GROUP.matcher(text).region(at, text.length());
        if (!opening.lookingAt() || text.startsWith("?", opening.end())) {
            throw new Unreadable();
        }
        at = opening.end();
        int outer = flags;
        if (opening.group().startsWith("(?i")) {
            flags |= Pattern.CASE_INSENSITIVE;
        }
        if (opening.group().equals("(?i)")) {
            return Automaton.makeEmptyString();
        }
        depth++;
        Automaton inner = alternatives();
        depth--;
        flags = outer;
        at++;
        return inner;
    }

    private Automaton atom() {
        int start = at;
        if (text.charAt(at) == '[') {
            skipClass();
        } else if (text.charAt(at) == '\\') {
            Matcher escape = ESCAPE.matcher(text).region(at, text.length());
            if (!escape.lookingAt()) {
                throw new Unreadable();
            }
            at = escape.end();
        } else if (text.charAt(at++) > '~') {
            return Automaton.makeChar(text.charAt(start));
        }
        return characters(text.substring(start, at));
    }

    private void skipClass() {
        int open = 0;
        do {
            char c = text.charAt(at);
            open += c == '[' ? 1 : c == ']' && text.charAt(at - 1) != '[' ? -1 : 0;
            at += c == '\\' ? 2 : 1;
        } while (open > 0 && at < text.length());
    }

    /** ASCII exactly. Beyond it, two letters stand for all. */
    private Automaton characters(String atom) {
        Pattern pattern = Pattern.compile(atom, flags);
        Automaton ascii = Automaton.makeCharSet(IntStream.rangeClosed(' ', '~')
                .mapToObj(Character::toString)
                .filter(pattern.asMatchPredicate())
                .collect(joining()));
        boolean beyond =
                pattern.matcher("\u00e9").matches() || pattern.matcher("\u4e2d").matches();
        return beyond ? ascii.union(Automaton.makeCharRange('\u00a0', '\uffff')) : ascii;
    }

    private Automaton repeated(Automaton atom) {
        Matcher quantifier = QUANTIFIER.matcher(text).region(Math.min(at, text.length()), text.length());
        if (!quantifier.lookingAt()) {
            return atom;
        }
        at = quantifier.end();
        atom.minimize();
        if (quantifier.group(2) == null) {
            return switch (quantifier.group(1)) {
                case "?" -> atom.optional();
                case "*" -> atom.repeat();
                default -> atom.repeat(1);
            };
        }
        int least = Integer.parseInt(quantifier.group(2));
        String most = quantifier.group(3) == null ? quantifier.group(2) : quantifier.group(4);
        if (least > MAX_REPEATS || (!most.isEmpty() && Integer.parseInt(most) > MAX_REPEATS)) {
            throw new Unreadable();
        }
        return most.isEmpty() ? atom.repeat(least) : atom.repeat(least, Integer.parseInt(most));
    }
}
