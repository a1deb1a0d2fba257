package dev.dispatchkit.suite.core.baseline;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Mismatch;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One line of a baseline for all the cases that show a framework's departure from its authority. */
final class Departures {
    private static final Pattern LIST = Pattern.compile("([^{}]*)\\{([^{}]*,[^{}]*)}([^{}]*)");

    /** A glob within a rule has up to so many words of an id. */
    private static final int MAX_WORDS = 4;

    private Departures() {}

    /** Spring's own are known to the kit, so what fails under its profiles is someone's mistake, and is listed case by case. */
    static boolean areTold(Run run) {
        return run.subject().command().equals("check")
                && !run.subject().profile().startsWith("spring");
    }

    /** The globs of a line. */
    static List<String> members(String entry) {
        Matcher list = LIST.matcher(entry);
        return list.matches()
                ? Stream.of(list.group(2).split(",", -1))
                        .map(member -> member.isBlank() ? "" : list.group(1) + member.strip() + list.group(3))
                        .toList()
                : List.of(entry);
    }

    static String joined(List<String> globs) {
        String first = globs.get(0);
        String topic = first.substring(0, first.indexOf('/') + 1);
        String start = globs.stream().allMatch(glob -> glob.startsWith(topic)) ? topic : "";
        return globs.size() == 1
                ? first
                : globs.stream().map(glob -> glob.substring(start.length())).collect(joining(",", start + "{", "}"));
    }

    /** Together they name these failures, and none that a later run could show anew: no case that has passed, or was not asked. */
    static List<String> lines(
            List<CaseResult> failures, Run run, List<String> known, Function<CaseResult, String> reason) {
        Set<String> harmless = run.cases().stream()
                .filter(result -> result.reason().is(Reason.Kind.NOT_BOUND, Reason.Kind.UNCLAIMED))
                .map(CaseResult::id)
                .collect(toSet());
        Map<String, List<String>> byRule =
                known.stream().filter(id -> !harmless.contains(id)).collect(groupingBy(Departures::ruleOf));
        Map<Object, Object> symptoms = new HashMap<>();
        return failures.stream()
                .collect(groupingBy(
                        result -> symptoms.computeIfAbsent(
                                List.of(
                                        Catalog.readings(result.id())
                                                .map(one -> one.first().statedId())
                                                .orElse(result.id()),
                                        statusOf(result)),
                                any -> symptom(result)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(alike -> joined(cover(alike.stream().map(CaseResult::id).toList(), byRule)) + "  # "
                        + reason.apply(alike.get(0)))
                .toList();
    }

    /** Cases are taken for one departure where they have one cause, or are of one topic and miss the same status. */
    private static Object symptom(CaseResult result) {
        Optional<Mismatch> status = result.mismatches().stream()
                .filter(one -> one.about(Aspect.Status.class).findAny().isPresent())
                .findFirst();
        return result.cause()
                .map(Object.class::cast)
                .or(() -> status.map(one -> List.of(result.rule().topic(), one.expected(), statusOf(result))))
                .orElse(List.of(result.rule().id(), statusOf(result)));
    }

    /** A line has one reason, which must be true of each of its cases. */
    private static int statusOf(CaseResult result) {
        return result.exchange().map(Exchange::response).map(Response::status).orElse(0);
    }

    private static String ruleOf(String id) {
        return Stream.of(id.split("/", 3)).limit(2).collect(joining("/"));
    }

    private static List<String> cover(List<String> ids, Map<String, List<String>> byRule) {
        Set<String> failed = Set.copyOf(ids);
        Set<String> left = new LinkedHashSet<>(ids);
        List<String> globs = new ArrayList<>();
        while (!left.isEmpty()) {
            String id = left.iterator().next();
            List<String> beside = byRule.getOrDefault(ruleOf(id), List.of(id));
            Glob widest = candidates(id)
                    .map(Glob::new)
                    .filter(glob -> beside.stream().filter(glob::matches).allMatch(failed::contains))
                    .max(Comparator.comparingLong(
                            glob -> left.stream().filter(glob::matches).count()))
                    .orElse(new Glob(id));
            globs.add(widest.toString());
            left.removeIf(widest::matches);
        }
        return globs;
    }

    /** The plainest come first. Each matches the id. */
    private static Stream<String> candidates(String id) {
        String rule = ruleOf(id);
        List<String> words =
                List.of(id.substring(Math.min(id.length(), rule.length() + 1)).split("-", -1));
        return Stream.concat(
                        Stream.of(rule, id),
                        IntStream.range(0, words.size())
                                .boxed()
                                .flatMap(from -> IntStream.rangeClosed(
                                                from + 1, Math.min(words.size(), from + MAX_WORDS))
                                        .mapToObj(to -> rule
                                                + (from == 0 ? "/" : "/*-")
                                                + String.join("-", words.subList(from, to))
                                                + (to == words.size() ? "" : "*"))))
                .filter(glob -> new Glob(glob).matches(id));
    }
}
