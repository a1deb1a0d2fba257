package dev.dispatchkit.suite.app.pattern;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import dk.brics.automaton.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Questions to an automaton whose answers depend only on what it accepts. */
final class Languages {
    /** In the order of preference for a sample. A server may refuse a path with any other, such as a semicolon. */
    private static final String PLAIN =
            "1a234567890bcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_/.~@:,+=!$&'() \u00e9";

    /** Not even where a pattern spells them out: a server takes them for something else, or refuses them. */
    private static final String UNSENT = ";%\\";

    private Languages() {}

    /** One or more characters of a segment. */
    static Automaton anySegment() {
        return Automaton.makeCharRange(' ', '.')
                .union(Automaton.makeCharRange('0', '~'))
                .union(Automaton.makeCharRange('\u00a0', '\uffff'))
                .repeat(1);
    }

    /** The shortest text of the plainest characters. */
    static Optional<String> shortest(Automaton language) {
        Automaton known = language.clone();
        known.minimize();
        Map<State, String> reached = new HashMap<>(Map.of(known.getInitialState(), ""));
        Deque<State> queue = new ArrayDeque<>(reached.keySet());
        while (!queue.isEmpty()) {
            State state = queue.remove();
            String text = requireNonNull(reached.get(state));
            if (state.isAccept()) {
                return Optional.of(text);
            }
            // A literal may have a character that no sample would choose.
            String needed = state.getSortedTransitions(false).stream()
                    .filter(step -> step.getMin() > '~'
                            || (step.getMin() == step.getMax() && UNSENT.indexOf(step.getMin()) < 0))
                    .map(step -> String.valueOf(step.getMin()))
                    .collect(joining());
            (PLAIN + needed).chars().forEach(c -> {
                State next = state.step((char) c);
                if (next != null && reached.putIfAbsent(next, text + (char) c) == null) {
                    queue.add(next);
                }
            });
        }
        return Optional.empty();
    }

    /** The same text for any two automata that accept the same. */
    static String fingerprint(Automaton language) {
        Automaton least = language.clone();
        least.minimize();
        List<State> states = new ArrayList<>(List.of(least.getInitialState()));
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < states.size(); i++) {
            text.append(states.get(i).isAccept() ? '!' : ';');
            for (Transition step : states.get(i).getSortedTransitions(false)) {
                if (!states.contains(step.getDest())) {
                    states.add(step.getDest());
                }
                text.append((int) step.getMin())
                        .append('-')
                        .append((int) step.getMax())
                        .append('>')
                        .append(states.indexOf(step.getDest()))
                        .append(',');
            }
        }
        return text.toString();
    }
}
