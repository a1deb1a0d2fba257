package dev.dispatchkit.runtime.path;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * One segment of a pattern.
 *
 * @param regex null if any text will do, or only the literal
 * @param score 1 for each variable and 100 for each star; the lower is the more specific
 * @param length what it adds to the pattern's length, in which a variable's name does not count
 */
record Segment(
        Kind kind,
        String text,
        List<String> variables,
        @Nullable Pattern regex,
        int score,
        int length) {
    enum Kind {
        LITERAL,
        STAR,
        VARIABLE,
        MIXED,
        REST
    }

    private static final int STAR_SCORE = 100;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$-]*");

    static Segment parse(String text) {
        if (text.equals("*")) {
            return new Segment(Kind.STAR, text, List.of(), null, STAR_SCORE, 1);
        }
        if (text.equals("**")) {
            return new Segment(Kind.REST, text, List.of(), null, 0, 0);
        }
        if (text.startsWith("{*") && closingBrace(text, 0) == text.length() - 1) {
            return new Segment(Kind.REST, text, List.of(name(text.substring(2, text.length() - 1))), null, 0, 0);
        }
        if (text.chars().noneMatch(c -> "{}*?".indexOf(c) >= 0)) {
            return new Segment(Kind.LITERAL, text, List.of(), null, 0, text.length());
        }
        Segment mixed = mixed(text);
        if (text.startsWith("{") && closingBrace(text, 0) == text.length() - 1) {
            return new Segment(Kind.VARIABLE, text, mixed.variables(), text.contains(":") ? mixed.regex() : null, 1, 1);
        }
        return mixed;
    }

    private static Segment mixed(String text) {
        StringBuilder regex = new StringBuilder();
        List<String> variables = new ArrayList<>();
        int score = 0;
        int length = text.length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '{') {
                int end = closingBrace(text, i);
                String[] parts = text.substring(i + 1, end).split(":", 2);
                variables.add(name(parts[0]));
                regex.append('(').append(parts.length == 1 ? ".*" : parts[1]).append(')');
                score++;
                length -= parts[0].length() + 1;
                i = end;
            } else if (c == '}' || text.startsWith("**", i)) {
                throw new IllegalArgumentException(c == '}' ? "a } has no {" : "** must be a whole segment");
            } else if (c == '*') {
                regex.append(".*");
                score += i > 0 && text.charAt(i - 1) == '.' ? 0 : STAR_SCORE;
            } else {
                regex.append(c == '?' ? "." : c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c));
            }
        }
        return new Segment(
                Kind.MIXED, text, List.copyOf(variables), compile(regex.toString(), variables.size()), score, length);
    }

    private static Pattern compile(String regex, int groups) {
        Pattern compiled;
        try {
            compiled = Pattern.compile(regex, Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException("its regular expression is broken: " + e.getDescription(), e);
        }
        if (compiled.matcher("").groupCount() != groups) {
            throw new IllegalArgumentException("a variable's expression has a capturing group; write (?:...)");
        }
        return compiled;
    }

    static int closingBrace(String text, int opening) {
        int depth = 0;
        for (int i = opening; i < text.length(); i++) {
            char c = text.charAt(i);
            i += c == '\\' ? 1 : 0;
            depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            if (depth == 0) {
                return i;
            }
        }
        throw new IllegalArgumentException("a { has no }");
    }

    private static String name(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a variable's name");
        }
        return name;
    }

    /** A star also matches the empty segment that a trailing slash leaves. */
    boolean matches(String value, boolean last) {
        if (kind == Kind.LITERAL) {
            return text.equals(value);
        }
        return value.isEmpty()
                ? kind == Kind.STAR && last
                : regex == null || regex.matcher(new BoundedText(value)).matches();
    }

    /** Adds the variables of a value that matches. */
    void capture(String value, Map<String, String> into) {
        if (kind == Kind.VARIABLE) {
            into.put(variables.get(0), value);
        } else if (regex != null && !variables.isEmpty()) {
            Matcher groups = regex.matcher(value);
            for (int i = 0; i < variables.size() && (i > 0 || groups.matches()); i++) {
                into.put(variables.get(i), groups.group(i + 1));
            }
        }
    }
}
