package dev.dispatchkit.suite.app.collect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.suite.app.send.Door;
import dev.dispatchkit.suite.app.send.DryRun;
import dev.dispatchkit.suite.app.send.DryRuns;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Fact;
import dev.dispatchkit.suite.app.snapshot.RouteEntry;
import dev.dispatchkit.suite.app.snapshot.Title;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sends the dry runs of an application's routes, and puts their answers in the place of what was only read. */
public final class DrySurvey {
    /** Up to so many routes, none shares a request with another but for its exceptions. */
    private static final int LARGE = 300;

    /** The framework's commonest, which the lock need not list to have them thrown again. */
    private static final Pattern ALWAYS_THROWN = Pattern.compile(
            "(org\\.springframework|dev\\.dispatchkit)\\..*\\.(HttpMediaTypeNot(Supported|Acceptable)|HttpMessageNotReadable|MissingServletRequestParameter)Exception");

    final Survey survey;
    final DryRuns runs;
    final Identities identities;

    /** Their names, by their classes. */
    final Map<String, String> exceptions = new TreeMap<>();

    private final JsonNode told;
    private final Map<Title, Set<String>> origins = new HashMap<>();
    private final Map<Object, Integer> numbers = new HashMap<>();

    /** What the lock has asked about is asked again, also where the application names it no more. */
    public DrySurvey(Survey survey, Door door, DryRuns runs, Identities identities, List<RouteEntry> locked) {
        this.survey = survey;
        this.runs = runs;
        this.identities = identities;
        told = door.facts();
        Set<String> names = new HashSet<>();
        for (RouteEntry entry : locked) {
            for (Fact fact : entry.facts().keySet()) {
                if (fact.kind() == Fact.Kind.PREFLIGHT && !fact.equals(Fact.FOREIGN_PREFLIGHT)) {
                    origins.computeIfAbsent(entry.title(), any -> new HashSet<>())
                            .add(fact.name());
                } else if (fact.isThrown()) {
                    names.add(fact.name());
                }
            }
        }
        told.path("exceptions")
                .properties()
                .forEach(one -> exceptions.put(one.getKey(), Dispatch.text(one.getValue())));
        Set<String> taken = Set.copyOf(exceptions.values());
        locked.stream()
                .flatMap(entry -> entry.fact(Fact.EXCEPTIONS).names().stream())
                .forEach(type -> names.stream()
                        .filter(name -> ("." + type.replace('$', '.')).endsWith("." + name)
                                && (!taken.contains(name) || exceptions.containsKey(type)))
                        .max(Comparator.comparingInt(String::length))
                        .ifPresent(name -> exceptions.put(type, name)));
    }

    boolean isLarge() {
        return survey.routes.size() > LARGE;
    }

    /** The same for equal keys, and quicker to compare. */
    Integer number(Object key) {
        return numbers.computeIfAbsent(key, any -> numbers.size());
    }

    Set<String> lockedOrigins(Title route) {
        return origins.getOrDefault(route, Set.of());
    }

    /** One try. The entries are in the order of {@link Survey#entries}, and those that are not wanted have no answers. */
    public List<RouteEntry> entries(Predicate<Title> wanted) {
        runs.forget();
        Readings readings = new Readings(Dispatch.texts(told.path("plumbing")));
        RouteAnswers nowhere = new RouteAnswers(
                this,
                Optional.empty(),
                new Sample("GET", survey.inspector.servletPath() + Survey.NOWHERE, "", Map.of()),
                Optional.empty());
        Map<Surveyed, RouteAnswers> asked = new LinkedHashMap<>();
        survey.routes.stream()
                .filter(one -> wanted.test(one.route.title()))
                .forEach(one -> one.plainest().ifPresent(plain -> asked.put(one, answers(one, plain))));
        askAll(Stream.concat(Stream.of(nowhere), asked.values().stream()).toList());
        List<RouteEntry> entries = new ArrayList<>(List.of(
                Readings.ofApplication(survey.entries().get(0))
                        .and(Map.of(
                                Fact.ROLES,
                                Value.of(identities.authorities()),
                                Fact.EXCEPTIONS,
                                Value.of(exceptions.keySet().stream()
                                        .filter(type ->
                                                !ALWAYS_THROWN.matcher(type).matches())
                                        .toList()))),
                new RouteEntry(Title.UNKNOWN_PATH, Value.none(), nowhere.facts())));
        for (Surveyed one : survey.routes) {
            RouteAnswers answers = asked.get(one);
            Map<Fact, Value> facts = answers == null ? new HashMap<>() : answers.facts();
            if (answers != null && one.route.isStatic()) {
                told.path("files")
                        .path(String.valueOf(one.route.id))
                        .properties()
                        .forEach(location -> facts.put(
                                new Fact(Fact.Kind.FILE, Text.visible(location.getKey())),
                                StaticFile.answer(
                                        one.route,
                                        answers,
                                        identities,
                                        Json.elements(location.getValue())
                                                .map(JsonNode::asText)
                                                .toList())));
            }
            entries.add(readings.beside(one, survey.entries().get(entries.size()), facts));
        }
        return entries;
    }

    RouteAnswers answers(Surveyed one, Surveyed.Asked plain) {
        return new RouteAnswers(this, Optional.of(one), plain.sample(), Optional.of(plain.dispatch()));
    }

    static void askAll(List<RouteAnswers> all) {
        all.forEach(RouteAnswers::askCallers);
        List<RouteAnswers> refused = all;
        while (!refused.isEmpty()) {
            refused = refused.stream().filter(one -> one.admission().push()).toList();
        }
        all.forEach(RouteAnswers::askRest);
    }

    /** What each caller gets for a request that the user asks about. */
    CallerTable table(Sample sample, String handler) {
        return new Admission(identities, sample, who -> runs.ask(DryRun.of(sample.request(), handler, who))).table();
    }
}
