package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.DryRunSetup;
import dev.dispatchkit.suite.app.send.DryRuns;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What the dry runs of all routes have in common: who sends them, and which exceptions and origins they try. */
final class DryRunPlan {
    /** Up to so many routes, no route shares a dry run with another, except for its exceptions. */
    private static final int LARGE = 300;

    /** Spring's commonest exceptions are always thrown, so a lock need not keep their classes. */
    private static final Pattern ALWAYS_THROWN = Pattern.compile(
            "(org\\.springframework|dev\\.dispatchkit)\\..*\\."
                    + "(HttpMediaTypeNot(Supported|Acceptable)|HttpMessageNotReadable|MissingServletRequestParameter)Exception");

    private final DryRuns runs;
    private final DryRunCallers callers;
    private final boolean large;
    private final Optional<Snapshot> lock;
    private final SortedMap<String, Scenario> exceptions;
    private final Map<Object, Integer> tokens = new HashMap<>();

    /** What the lock has asked about is asked again, even if the application no longer names it. */
    DryRunPlan(DryRuns runs, DryRunSetup setup, DryRunCallers callers, int routeCount, Optional<Snapshot> lock) {
        this.runs = runs;
        this.callers = callers;
        this.large = routeCount > LARGE;
        this.lock = lock;
        this.exceptions = exceptionsToThrow(setup, lock);
    }

    private static SortedMap<String, Scenario> exceptionsToThrow(DryRunSetup setup, Optional<Snapshot> lock) {
        SortedMap<String, Scenario> all = new TreeMap<>();
        setup.exceptions().forEach((type, name) -> all.put(type, Scenario.throwing(Names.clean(name))));
        Set<Scenario> named = Set.copyOf(all.values());
        Set<String> lockedClasses = new TreeSet<>();
        Set<Scenario> lockedScenarios = new HashSet<>();
        lock.ifPresent(known -> {
            lockedClasses.addAll(known.coverage().exceptions());
            known.routes().values().forEach(route -> {
                lockedClasses.addAll(route.exceptionClasses());
                lockedScenarios.addAll(route.answers().scenarios());
            });
        });
        for (String type : lockedClasses) {
            // A class keeps the name that the lock has for it, unless it has moved and another class has that name now.
            lockedScenarios.stream()
                    .filter(scenario ->
                            scenario.throwsClass(type) && (all.containsKey(type) || !named.contains(scenario)))
                    .max(Comparator.comparingInt(scenario -> scenario.name().length()))
                    .ifPresent(scenario -> all.put(type, scenario));
        }
        return Collections.unmodifiableSortedMap(all);
    }

    DryRuns runs() {
        return runs;
    }

    DryRunCallers callers() {
        return callers;
    }

    boolean isLarge() {
        return large;
    }

    /** The scenario for each exception that is to be thrown, by its class. */
    SortedMap<String, Scenario> exceptions() {
        return exceptions;
    }

    /** The classes that a later run could not find out by itself. */
    List<String> applicationExceptions() {
        return exceptions.keySet().stream()
                .filter(ALWAYS_THROWN.asMatchPredicate().negate())
                .toList();
    }

    /** The origins, other than the foreign one, from which the lock has a preflight for this route. */
    List<String> lockedOrigins(RouteKey key) {
        return lock.map(known -> known.routes().get(key)).stream()
                .flatMap(route -> route.answers().scenarios().stream())
                .filter(scenario ->
                        scenario.kind() == Scenario.Kind.PREFLIGHT && !scenario.equals(Scenario.FOREIGN_PREFLIGHT))
                .map(Scenario::name)
                .toList();
    }

    /** The paths and patterns of the static files for which the lock has this route's answer to an anonymous caller. */
    List<String> lockedFiles(RouteKey key) {
        return lock.map(known -> known.routes().get(key)).stream()
                .flatMap(route -> route.answers().scenarios().stream())
                .filter(scenario -> scenario.kind() == Scenario.Kind.FILES_LIKE)
                .map(Scenario::name)
                .toList();
    }

    /** A small value that is equal for equal keys, and much quicker to compare. */
    Object token(Object key) {
        return tokens.computeIfAbsent(key, any -> tokens.size());
    }
}
