package dev.dispatchkit.suite.app.pattern;

import dk.brics.automaton.Automaton;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Texts that a regular expression matches. */
public final class Examples {

    private static final int LONGEST_PATTERN = 300;

    private Examples() {}

    /** The preferred text if it matches, and else the shortest within the bounds. Empty for an expression that is not understood. */
    public static Optional<String> matching(String regex, String preferred, int least, int most) {
        if (regex.length() > LONGEST_PATTERN) {
            return Optional.empty();
        }
        try {
            // A few repeats beyond the least serve as well as hundreds, and keep the automaton small.
            String bounded = Pattern.compile("\\{(\\d{1,3}),(\\d{2,9})}")
                    .matcher(regex)
                    .replaceAll(count -> "{" + count.group(1) + ","
                            + Math.min(Long.parseLong(count.group(2)), Integer.parseInt(count.group(1)) + least + 8L)
                            + "}");
            if (Pattern.compile("\\{(\\d{1,9})")
                            .matcher(bounded)
                            .results()
                            .mapToDouble(count -> Math.max(1, Long.parseLong(count.group(1))))
                            .reduce(1, (a, b) -> a * b)
                    > 1e6) {
                return Optional.empty();
            }
            Automaton language = Regex.of(bounded);
            if (language.run(preferred)) {
                return Optional.of(preferred);
            }
            return Languages.shortest(
                            language.intersection(Automaton.makeAnyChar().repeat(least)))
                    .filter(text -> text.length() <= most);
        } catch (Regex.Unreadable | PatternSyntaxException | IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }
}
