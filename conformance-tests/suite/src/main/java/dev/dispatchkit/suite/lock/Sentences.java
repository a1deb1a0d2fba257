package dev.dispatchkit.suite.lock;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.result.RouteEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words each change of a route as what follows its title in a sentence. */
final class Sentences {
    /** How soon a reader must see a change. */
    enum Weight {
        /** A caller gets further than before. */
        OPENS,
        /** A request ends elsewhere. */
        DIVERTS,
        OTHER,
        /** One side lacks a near miss. Where the routes round it have changed, that follows, and is no news. */
        UNASKED
    }

    /** @param before with {@code after}, the fact's line; routes that have changed alike have the same two */
    record Change(String fact, Weight weight, String predicate, String before, String after) {}

    private static final int MAX_EXCEPTIONS = 3;
    private static final String ON_THE_WAY = "access|filters|security|interceptors|cors";
    private static final Pattern DIFFERENCE =
            Pattern.compile("\\G(" + ON_THE_WAY + ") (.*?)(?:; (?=(?:" + ON_THE_WAY + ") )|$)");
    private static final Map<String, String> MEMBERS = Map.of(
            RouteEntry.FILTERS,
            "filter",
            RouteEntry.SECURITY,
            "security filter",
            RouteEntry.INTERCEPTORS,
            "interceptor");

    private final RouteEntry old;
    private final RouteEntry now;
    private final List<Change> changes = new ArrayList<>();

    private Sentences(RouteEntry old, RouteEntry now) {
        this.old = old;
        this.now = now;
    }

    static List<Change> between(Optional<RouteEntry> before, Optional<RouteEntry> after) {
        if (before.isEmpty()) {
            RouteEntry added = after.orElseThrow();
            boolean open = added.fact(RouteEntry.ACCESS).equals(RouteEntry.OPEN);
            String predicate = "is new, and goes to " + added.handler() + (open ? "; it is open to anyone" : "");
            return List.of(new Change(
                    "new",
                    open ? Weight.OPENS : Weight.OTHER,
                    predicate,
                    "no such route",
                    added.title() + " " + added.handler()));
        }
        if (after.isEmpty()) {
            RouteEntry gone = before.get();
            return List.of(new Change(
                    "gone",
                    Weight.DIVERTS,
                    "is gone; it went to " + gone.handler(),
                    gone.title() + " " + gone.handler(),
                    "no such route"));
        }
        return before.equals(after) ? List.of() : new Sentences(before.get(), after.get()).all();
    }

    private List<Change> all() {
        if (!Titles.key(old).equals(Titles.key(now))) {
            changes.add(new Change(
                    "mapping",
                    Weight.DIVERTS,
                    "is now the mapping of " + now.handler() + ", and " + old.title() + " no longer is",
                    old.title(),
                    now.title()));
        }
        if (!end(old).equals(end(now))) {
            changes.add(new Change("handler", Weight.DIVERTS, moved(end(old), end(now)), end(old), end(now)));
        }
        // Of a route that gets no request, nothing else is known.
        return old.facts().containsKey(RouteEntry.TAKEN_BY) == now.facts().containsKey(RouteEntry.TAKEN_BY)
                ? facts()
                : changes;
    }

    private List<Change> facts() {
        Set<String> facts = new TreeSet<>(RouteEntry.FACT_ORDER);
        facts.addAll(old.facts().keySet());
        facts.addAll(now.facts().keySet());
        facts.removeIf(fact -> old.fact(fact).equals(now.fact(fact)) || fact.equals(RouteEntry.TAKEN_BY));
        facts.stream().filter(fact -> !fact.startsWith(RouteEntry.THROWS)).forEach(this::describe);
        describeExceptions(facts.stream()
                .filter(fact -> fact.startsWith(RouteEntry.THROWS))
                .toList());
        return changes;
    }

    /** Where the route's plain request ends. */
    private static String end(RouteEntry entry) {
        String taker = entry.facts().getOrDefault(RouteEntry.TAKEN_BY, entry.handler());
        return taker.matches("\\d{3}\\b.*") ? taker : RouteEntry.GOES_TO + taker;
    }

    private void describe(String fact) {
        String was = old.fact(fact);
        String is = now.fact(fact);
        if (MEMBERS.containsKey(fact)) {
            describeChain(fact, members(was), members(is));
            return;
        }
        switch (fact) {
            case RouteEntry.ACCESS ->
                add(
                        fact,
                        isOpen(is) || (is.equals("login") && !isOpen(was)) || is.startsWith(was + " or ")
                                ? Weight.OPENS
                                : Weight.DIVERTS,
                        "now " + access(is) + ", where it " + accessBefore(was));
            case RouteEntry.ANNOTATIONS ->
                add(fact, was.isEmpty() ? Weight.OTHER : Weight.OPENS, replaced("has", was, is));
            case RouteEntry.CORS ->
                add(
                        fact,
                        is.isEmpty() ? Weight.DIVERTS : Weight.OPENS,
                        replaced("has the CORS grant", bracketed(was), bracketed(is)));
            case RouteEntry.CONTEXT_PATH ->
                add(
                        fact,
                        Weight.DIVERTS,
                        "now has the context path " + (is.isEmpty() ? "/" : is) + ", and not "
                                + (was.isEmpty() ? "/" : was));
            case RouteEntry.CHOICES -> add(fact, Weight.OTHER, gainedAndLost("choice", members(was), members(is)));
            case RouteEntry.BUGS -> add(fact, Weight.OTHER, gainedAndLost("known bug", members(was), members(is)));
            case RouteEntry.UNKNOWN ->
                add(fact, Weight.OTHER, replaced("has a part that is unknown", bracketed(was), bracketed(is)));
            default -> describeVariant(fact, was, is);
        }
    }

    private static String gainedAndLost(String noun, List<String> was, List<String> is) {
        List<String> lost = without(was, is);
        List<String> gained = without(is, was);
        return Stream.of(
                        lost.isEmpty() ? "" : "no longer has " + named(noun, lost),
                        gained.isEmpty() && !lost.isEmpty()
                                ? ""
                                : "now has " + named(noun, gained.isEmpty() ? is : gained))
                .filter(part -> !part.isEmpty())
                .collect(joining(", and "));
    }

    private void describeChain(String fact, List<String> was, List<String> is) {
        String noun = requireNonNull(MEMBERS.get(fact));
        List<String> dropped = without(was, is);
        List<String> added = without(is, was);
        List<String> parts = new ArrayList<>();
        if (!dropped.isEmpty()) {
            parts.add("no longer passes " + named(noun, dropped));
        }
        if (!added.isEmpty()) {
            parts.add("now passes " + named(noun, added));
        }
        boolean reordered = !without(was, dropped).equals(without(is, added));
        if (reordered || parts.isEmpty()) {
            parts.add("now passes its " + noun + "s in the order " + String.join(", ", is) + ", and not "
                    + String.join(", ", was));
        }
        add(
                fact,
                !dropped.isEmpty() ? Weight.OPENS : reordered ? Weight.DIVERTS : Weight.OTHER,
                String.join(", and ", parts));
    }

    private void describeVariant(String fact, String was, String is) {
        if (RouteEntry.isNearMiss(fact) && (was.isEmpty() || is.isEmpty())) {
            add(
                    fact,
                    Weight.UNASKED,
                    fact
                            + (was.isEmpty()
                                    ? " is not in the lock, and " + verb(is)
                                    : " is in the lock, and no such request is made"));
            return;
        }
        if (!arrives(was) || !arrives(is)) {
            add(
                    fact,
                    Weight.DIVERTS,
                    fact + " "
                            + moved(
                                    arrives(was) ? RouteEntry.GOES_TO + old.handler() : was,
                                    arrives(is) ? RouteEntry.GOES_TO + now.handler() : is));
            return;
        }
        Set<String> differing = new HashSet<>(differences(was).keySet());
        differing.addAll(differences(is).keySet());
        List<Change> within = new Sentences(variant(old, was, differing), variant(now, is, differing)).facts();
        if (!within.isEmpty()) {
            add(
                    fact,
                    Collections.min(within.stream().map(Change::weight).toList()),
                    fact + " " + within.stream().map(Change::predicate).collect(joining(", and ")));
        }
    }

    /** Whether the variant reaches the route's own handler. */
    private static boolean arrives(String value) {
        return value.isEmpty()
                || value.equals(RouteEntry.SAME)
                || !differences(value).isEmpty();
    }

    /** The facts in a value such as {@code access open; interceptors none}. */
    private static Map<String, String> differences(String value) {
        return DIFFERENCE
                .matcher(value)
                .results()
                .collect(toMap(
                        found -> found.group(1),
                        found -> found.group(2).replaceFirst("^none$", ""),
                        (first, again) -> first));
    }

    private static RouteEntry variant(RouteEntry route, String value, Set<String> facts) {
        return new RouteEntry(
                route.title(),
                route.handler(),
                facts.stream()
                        .collect(toMap(fact -> fact, fact -> differences(value).getOrDefault(fact, route.fact(fact)))));
    }

    private static String moved(String before, String after) {
        if (before.startsWith(RouteEntry.GOES_TO) && after.startsWith(RouteEntry.GOES_TO)) {
            return "now " + after + ", and not to " + before.substring(RouteEntry.GOES_TO.length());
        }
        return "now " + verb(after) + ", and no longer " + verb(before);
    }

    private static String verb(String end) {
        return end.startsWith(RouteEntry.GOES_TO) ? end : (end.matches("\\d{3}\\b.*") ? "gives " : "is ") + end;
    }

    /** Exceptions that have moved alike are one change, since one advice may name twenty. */
    private void describeExceptions(List<String> facts) {
        facts.stream()
                .collect(groupingBy(
                        fact -> List.of(old.fact(fact), now.fact(fact)), LinkedHashMap::new, Collectors.toList()))
                .forEach((ends, alike) -> {
                    List<String> names = alike.stream()
                            .map(fact -> fact.substring(RouteEntry.THROWS.length()))
                            .toList();
                    String thrown = names.size() <= MAX_EXCEPTIONS
                            ? String.join(", ", names)
                            : names.get(0) + " and " + (names.size() - 1) + " more";
                    String predicate = ends.get(1).isEmpty()
                            ? "no longer sends " + thrown + " to " + taker(ends.get(0))
                            : "now sends " + thrown + " to " + taker(ends.get(1))
                                    + (ends.get(0).isEmpty() ? "" : ", and not to " + taker(ends.get(0)));
                    add(alike.get(0), Weight.OTHER, predicate);
                });
    }

    private static String taker(String value) {
        return value.matches("\\d{3}|its own status") ? "no handler (" + value + ")" : value;
    }

    private void add(String fact, Weight weight, String predicate) {
        changes.add(new Change(fact, weight, predicate, line(fact, old), line(fact, now)));
    }

    private static String line(String fact, RouteEntry entry) {
        return fact + ": " + entry.facts().getOrDefault(fact, "none");
    }

    private static boolean isOpen(String access) {
        return access.isEmpty() || access.equals(RouteEntry.OPEN);
    }

    private static String access(String value) {
        return switch (value) {
            case "" -> "has no Spring Security before it";
            case RouteEntry.OPEN -> "lets anyone in";
            case "login" -> "needs a login";
            case "denied" -> "denies a user with no role";
            default -> value.startsWith("needs ") ? value : "has an access that is " + value;
        };
    }

    private static String accessBefore(String value) {
        return access(value)
                .replaceFirst("^has", "had")
                .replaceFirst("^lets", "let")
                .replaceFirst("^needs", "needed")
                .replaceFirst("^denies", "denied");
    }

    private static String replaced(String verb, String was, String is) {
        return is.isEmpty()
                ? "no longer " + verb + " " + was
                : "now " + verb + " " + is + (was.isEmpty() ? "" : ", and not " + was);
    }

    private static String bracketed(String value) {
        return value.isEmpty() ? "" : "(" + value + ")";
    }

    private static String named(String noun, List<String> names) {
        return "the " + noun + (names.size() > 1 ? "s " : " ") + String.join(", ", names);
    }

    private static List<String> members(String list) {
        return list.isEmpty() ? List.of() : List.of(list.split(", ", -1));
    }

    private static List<String> without(List<String> names, List<String> others) {
        List<String> left = new ArrayList<>(names);
        others.forEach(left::remove);
        return left;
    }
}
