package dev.dispatchkit.suite.core.result;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Level;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.check.rule.Rule;
import dev.dispatchkit.suite.core.http.Exchange;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The reader of what format 1 of {@code report.json} keeps only as words. Nothing else takes a note or a mismatch apart. */
public final class StoredCases {
    private static final Map<String, Pattern> FORMS = new ConcurrentHashMap<>();
    private static final Pattern CHANGE = Pattern.compile(
            "(?s)(.*?) ((?:now|no longer|is|with|in another|by another|at|as|for|from|in a|past|when|has) .*)");
    private static final Pattern NEWER = Pattern.compile("(?s)(?:(.*); )?(new in dispatchkit .*)");
    private static final Pattern EVENTS = Pattern.compile(
            "(?:on the (\\w+) dispatch: )?(\\(nothing\\)|(?:(?:[a-z-]+:\\w+!?|handler|render|resolve)(?: |$))++)");

    private StoredCases() {}

    /** The case, with the first reason that has these words and gives this outcome. */
    public static CaseResult read(
            String id, Rule rule, Outcome outcome, String note, List<Mismatch> mismatches, List<Exchange> exchanges) {
        Matcher newer = NEWER.matcher(note);
        Optional<Reason> excuse = Optional.empty();
        String own = note;
        if (newer.matches()) {
            excuse = reading(
                    outcome == Outcome.KNOWN ? Reason.Kind.NEWER_IN_STRICT_RUN : Reason.Kind.NEWER, newer.group(2));
            own = requireNonNullElse(newer.group(1), "");
        } else if (outcome == Outcome.KNOWN) {
            boolean bug = reading(Reason.Kind.KNOWN_BUG, note).isPresent();
            boolean inLock = note.endsWith(Reason.Kind.IN_LOCK.words);
            excuse = reading(Reason.Kind.ACCEPTED_BECAUSE, note)
                    .or(() -> Optional.of((inLock ? Reason.Kind.IN_LOCK : Reason.Kind.ACCEPTED).with()));
            own = inLock
                    ? note.replaceFirst("(; )?" + Pattern.quote(Reason.Kind.IN_LOCK.words) + "$", "")
                    : bug ? note : "";
        }
        String words = own;
        boolean broken = outcome == Outcome.FAILED || outcome == Outcome.KNOWN;
        List<Mismatch> typed = outcome == Outcome.PASSED
                ? List.of()
                : mismatches.stream().map(StoredCases::withAspect).toList();
        CaseResult bare = new CaseResult(id, rule, typed, Reason.NONE, excuse, exchanges, Optional.empty());
        return Stream.of(Reason.Kind.values())
                .filter(kind -> kind.ground() != Reason.Ground.BASELINE)
                .filter(kind -> kind.with("", "", "").route().isEmpty() || id.startsWith("routes/lock/"))
                .sorted(Comparator.comparing(kind -> kind.words.equals("%s")))
                .flatMap(kind -> reading(kind, words).stream())
                .map(bare::with)
                .filter(one -> one.outcome() == outcome
                        && (!broken || one.excused(Optional.empty()).outcome() != Outcome.PASSED))
                .findFirst()
                .orElseGet(() -> odd(bare, outcome, words));
    }

    /** No run gives such a case, and a report that has been edited may have it. */
    private static CaseResult odd(CaseResult bare, Outcome outcome, String note) {
        Rule rule = bare.rule();
        return outcome == Outcome.PASSED
                ? bare
                : new CaseResult(
                        bare.id(),
                        new Rule(rule.id(), Level.MUST, rule.statement(), rule.source()),
                        bare.mismatches(),
                        Reason.Kind.MISTAKE.with(note),
                        bare.exchanges());
    }

    private static Optional<Reason> reading(Reason.Kind kind, String note) {
        return reading(kind, kind.words, note).or(() -> reading(kind, kind.formerWords, note));
    }

    private static Optional<Reason> reading(Reason.Kind kind, String words, String note) {
        Matcher found = FORMS.computeIfAbsent(words, StoredCases::patternOf).matcher(note);
        if (!found.matches()) {
            return Optional.empty();
        }
        List<String> terms = IntStream.rangeClosed(1, found.groupCount())
                .mapToObj(found::group)
                .toList();
        return Optional.of(new Reason(kind, words, terms));
    }

    private static Pattern patternOf(String words) {
        if (words.equals(Reason.Kind.CHANGED.words)) {
            return CHANGE;
        }
        return Pattern.compile(
                Stream.of(words.split("%s", -1)).map(Pattern::quote).collect(joining("(.*?)")), Pattern.DOTALL);
    }

    /** Only those that a report tells apart: a trace is drawn, and bodies are grouped. */
    private static Mismatch withAspect(Mismatch stored) {
        Matcher events = EVENTS.matcher(stored.expected());
        Aspect aspect = Aspect.OTHER;
        if (events.matches()) {
            aspect = new Aspect.Trace(
                    requireNonNullElse(events.group(1), ""),
                    events(events.group(2)),
                    events(stored.actual().replaceFirst("^on the \\w+ dispatch: ", "")));
        } else if (stored.actual().startsWith("a body ")) {
            aspect = new Aspect.Body(1);
        }
        return new Mismatch(stored.expected(), stored.actual(), List.of(aspect));
    }

    private static List<String> events(String words) {
        return words.equals("(nothing)") ? List.of() : List.of(words.split(" "));
    }
}
