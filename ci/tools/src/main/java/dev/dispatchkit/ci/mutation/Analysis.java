package dev.dispatchkit.ci.mutation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.ci.bench.ShortForm;
import dev.dispatchkit.ci.mutation.Mutants.Mutant;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.runner.Fixture;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.springframework.core.NestedExceptionUtils;

/** Judges the open mutants of one setup after another. It takes the output folder and the file of exclusions. */
public final class Analysis {
    private static final int START_AGAIN = 3;
    private static final int START_PATIENCE_SECONDS = 60;

    private final Mutants mutants;
    private final MutantLog log;
    private final Setup setup;
    private final Map<String, List<Case>> reaching = new HashMap<>();

    /** Lines that run at start or fill a cache. A mutant there that survives on the warm server gets a new one. */
    private final Set<String> early = new HashSet<>();

    /** Cases that have killed before are tried first. */
    private final Set<String> killers = new HashSet<>();

    private final Set<String> warning = new HashSet<>();
    private List<Case> cases = List.of();
    private Profile profile = Profile.PROBE;

    private Analysis(Mutants mutants, MutantLog log, Setup setup) {
        this.mutants = mutants;
        this.log = log;
        this.setup = setup;
    }

    public static void main(String[] args) {
        int code;
        try {
            code = judgeOrReport(new MutantLog(Path.of(args[0]), Path.of(args[1])));
        } catch (Exception e) {
            e.printStackTrace(System.err);
            code = 2;
        }
        // No shutdown hook: it would wait for a mutant that spins.
        Runtime.getRuntime().halt(code);
    }

    private static int judgeOrReport(MutantLog log) throws Exception {
        Mutants mutants = new Mutants();
        if (ShortForm.IS_ON) {
            return new Analysis(mutants, log, Setup.STOCK).killsOne() ? 0 : 1;
        }
        for (Setup setup : Setup.values()) {
            List<Mutant> open = mutants.all().stream()
                    .filter(mutant -> log.isOpen(mutant, setup))
                    .toList();
            if (!open.isEmpty()) {
                System.err.println(open.size() + " of " + mutants.all().size() + " mutants to judge on " + setup);
                new Analysis(mutants, log, setup).judge(open);
                return START_AGAIN;
            }
        }
        return log.report() ? 0 : 1;
    }

    /** The short form tries the mutants of one class on a few cases, until a case kills one. */
    private boolean killsOne() throws Exception {
        Subject warm = measureCoverage();
        for (Mutant mutant : mutants.all()) {
            if (mutant.className().endsWith("HandlerExecutionChain") && reaching.containsKey(mutant.line())) {
                boolean usable = onWarmServer(mutant, warm);
                if (log.isKilled(mutant) || !usable) {
                    System.out.println((log.isKilled(mutant)
                                    ? "A case killed a mutant of "
                                    : "The server was spoilt by a mutant of ")
                            + mutant.line());
                    return log.isKilled(mutant);
                }
            }
        }
        return false;
    }

    /** Stops early if a mutant has left this JVM unfit. */
    private void judge(List<Mutant> open) throws Exception {
        Subject warm = measureCoverage();
        leaveOutWhatFailsOnNewServer();
        for (Mutant mutant : open) {
            if (!onWarmServer(mutant, warm)
                    || (early.contains(mutant.line()) && !log.isKilled(mutant) && !onNewServer(mutant))) {
                return;
            }
        }
    }

    /** Such a case would kill every mutant that gets a new server. */
    private void leaveOutWhatFailsOnNewServer() throws InterruptedException {
        try (Subject control = new Subject(setup)) {
            List<Case> sound = new ArrayList<>();
            for (Case one : cases) {
                control.objection(List.of(one), profile, warning)
                        .ifPresentOrElse(
                                result -> System.err.println("Left out, since it fails on a new server with no mutant: "
                                        + one.id() + ": " + result.message()),
                                () -> sound.add(one));
            }
            Set<String> leftOut = cases.stream().map(Case::id).collect(toCollection(HashSet::new));
            sound.forEach(one -> leftOut.remove(one.id()));
            reaching.values().forEach(some -> some.removeIf(one -> leftOut.contains(one.id())));
            cases = sound;
        }
    }

    private Subject measureCoverage() throws InterruptedException {
        List<String> classes =
                mutants.all().stream().map(Mutant::className).distinct().toList();
        classes.forEach(name -> Swap.in(name, Coverage.instrumented(name)));
        Subject subject = new Subject(setup);
        early.addAll(Coverage.take());
        Fixture fixture = subject.fixture();
        profile = fixture.resolve(Optional.empty());
        cases = Subject.cases(fixture).stream()
                .filter(one -> !ShortForm.IS_ON || one.id().startsWith("interceptors/stop-"))
                .toList();
        Map<String, List<Case>> cold = reach(subject);
        subject.fixture();
        reaching.putAll(reach(subject));
        Set<String> tried =
                reaching.values().stream().flatMap(List::stream).map(Case::id).collect(toSet());
        // No mutant of the start needs another form of a request, or a case that waits.
        cases = cases.stream()
                .filter(one -> tried.contains(one.id())
                        && !one.id().matches(".*/sent-[a-z-]+|streaming/time-out|interceptors/no-leak.*"))
                .toList();
        cold.keySet().stream()
                .filter(line -> requireNonNull(cold.get(line)).size()
                        != reaching.getOrDefault(line, List.of()).size())
                .forEach(early::add);
        classes.forEach(name -> Swap.in(name, Swap.original(name)));
        return subject;
    }

    private Map<String, List<Case>> reach(Subject subject) throws InterruptedException {
        Map<String, List<Case>> lines = new HashMap<>();
        Set<List<Object>> ways = new HashSet<>();
        for (Case one : cases) {
            Outcome outcome = subject.objection(List.of(one), profile, Set.of())
                    .map(CaseResult::outcome)
                    .orElse(Outcome.PASSED);
            if (outcome == Outcome.WARNED) {
                warning.add(one.id());
            }
            if (outcome == Outcome.ERROR
                    || (outcome == Outcome.FAILED && setup == Setup.STOCK)
                    || !subject.comesToRest()) {
                throw new IllegalStateException(one.id() + " does not pass on Spring as released");
            }
            if (outcome != Outcome.PASSED && outcome != Outcome.WARNED) {
                System.err.println("Left out, since it is " + outcome + " with no mutant: " + one.id());
                cases = cases.stream().filter(other -> !other.equals(one)).toList();
                Coverage.take();
                continue;
            }
            Set<String> reached = Coverage.take();
            if (ways.add(List.of(isOneOfMany(one) ? one.rule().id() : one.id(), reached))) {
                reached.forEach(line ->
                        lines.computeIfAbsent(line, key -> new ArrayList<>()).add(one));
            }
        }
        return lines;
    }

    /** Of such cases of a rule that run the same lines, one is tried. That can only lower the score. */
    private static boolean isOneOfMany(Case one) {
        return one.origin() == Case.Origin.VARIANT || one.id().matches("(conditional|matching)/table-.*");
    }

    private boolean onWarmServer(Mutant mutant, Subject warm) throws Exception {
        List<Case> relevant = reaching.getOrDefault(mutant.line(), List.of());
        if (relevant.isEmpty()) {
            log.survived(mutant, setup, 0);
            return true;
        }
        Optional<CaseResult> objection = tryOut(mutant, () -> warm.objection(likelyFirst(relevant), profile, warning));
        if (!warm.comesToRest()) {
            record(mutant, objection, relevant.size());
            return false;
        }
        // A case that fails without the mutant too has met what a mutant left behind, and proves nothing.
        if (objection.isPresent()
                && warm.objection(
                                relevant.stream()
                                        .filter(one ->
                                                one.id().equals(objection.get().id()))
                                        .toList(),
                                profile,
                                warning)
                        .isPresent()) {
            onNewServer(mutant);
            return false;
        }
        record(mutant, objection, relevant.size());
        return true;
    }

    private boolean onNewServer(Mutant mutant) throws Exception {
        return tryOut(mutant, () -> {
            Subject started;
            try {
                started = CompletableFuture.supplyAsync(() -> new Subject(setup))
                        .get(START_PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (ExecutionException | TimeoutException e) {
                log.killed(
                        mutant,
                        "the server does not start: "
                                + NestedExceptionUtils.getMostSpecificCause(e)
                                        .getClass()
                                        .getSimpleName());
                return e instanceof ExecutionException;
            }
            record(mutant, started.objection(likelyFirst(cases), profile, warning), cases.size());
            boolean rests = started.comesToRest();
            if (rests) {
                started.close();
            }
            return rests;
        });
    }

    private <T> T tryOut(Mutant mutant, Callable<T> trial) throws Exception {
        log.begin(mutant);
        Swap.in(mutant.className(), mutants.bytes(mutant));
        try {
            return trial.call();
        } finally {
            Swap.in(mutant.className(), Swap.original(mutant.className()));
        }
    }

    private void record(Mutant mutant, Optional<CaseResult> objection, int tried) throws IOException {
        if (objection.isPresent()) {
            killers.add(objection.get().id());
            log.killed(mutant, objection.get().id() + " on " + setup);
        } else {
            log.survived(mutant, setup, tried);
        }
    }

    private List<Case> likelyFirst(List<Case> some) {
        return some.stream()
                .sorted(Comparator.comparing((Case one) -> !killers.contains(one.id()))
                        .thenComparing(one -> one.id().contains("/table-")))
                .toList();
    }
}
