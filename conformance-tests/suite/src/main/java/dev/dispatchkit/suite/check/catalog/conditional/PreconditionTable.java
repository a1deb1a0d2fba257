package dev.dispatchkit.suite.check.catalog.conditional;

import static dev.dispatchkit.suite.check.catalog.conditional.Documents.CHECKED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.EARLIER;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.ENTITY;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_MATCH;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_MODIFIED_SINCE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_NONE_MATCH;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.IF_UNMODIFIED_SINCE;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.MODIFIED;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.OTHER_TAG;
import static dev.dispatchkit.suite.check.catalog.conditional.Documents.TAG;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.CHECK;
import static dev.dispatchkit.suite.core.http.Request.request;
import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.check.catalog.conditional.PreconditionModel.Document;
import dev.dispatchkit.suite.check.catalog.conditional.PreconditionModel.Tag;
import dev.dispatchkit.suite.check.catalog.conditional.PreconditionModel.Time;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.core.http.Request;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Every combination of method, kind of validator and the four preconditions. */
public final class PreconditionTable {
    private static final Map<Enum<?>, String> VALUES =
            Map.of(Tag.CURRENT, TAG, Tag.STALE, OTHER_TAG, Tag.STAR, "*", Time.EARLIER, EARLIER, Time.SAME, MODIFIED);

    private PreconditionTable() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                table(
                        "conditional/table-get",
                        "GET",
                        ENTITY,
                        "For a returned entity, any combination of preconditions is evaluated in the order of RFC 9110"),
                table(
                        "conditional/table-head",
                        "HEAD",
                        CHECKED,
                        "A handler's own check on a read evaluates any combination of preconditions in the order of RFC 9110"),
                table(
                        "conditional/table-put",
                        "PUT",
                        CHECKED,
                        "A handler's own check on a write evaluates any combination of preconditions in the order of RFC 9110"));
    }

    private static RuleBuilder table(String id, String method, String route, String statement) {
        RuleBuilder rule = must(id, statement).tabled();
        for (Document document : Document.values()) {
            for (Tag ifMatch : Tag.values()) {
                for (Tag ifNoneMatch : Tag.values()) {
                    for (Time unmodified : Time.values()) {
                        for (Time modified : Time.values()) {
                            add(
                                    rule,
                                    request(method, route + lower(document)),
                                    new PreconditionModel(
                                            !method.equals("PUT"),
                                            document,
                                            ifMatch,
                                            ifNoneMatch,
                                            unmodified,
                                            modified));
                        }
                    }
                }
            }
        }
        return rule;
    }

    private static void add(RuleBuilder rule, Request bare, PreconditionModel model) {
        Input input = new Input(lower(model.document()), bare);
        input = with(input, "im", IF_MATCH, model.ifMatch());
        input = with(input, "inm", IF_NONE_MATCH, model.ifNoneMatch());
        input = with(input, "ius", IF_UNMODIFIED_SINCE, model.ifUnmodifiedSince());
        input = with(input, "ims", IF_MODIFIED_SINCE, model.ifModifiedSince());
        int right = model.status(Set.of());
        // A server only should evaluate If-Modified-Since. Spring promises to.
        if (right == 304 && model.ifNoneMatch() == Tag.NONE) {
            rule.source(rfc9110("13.1.3").should(), CHECK);
        } else {
            rule.source(rfc9110("13.2.2"));
        }
        rule.given("conditional/current-tag").send(List.of(input)).expect(status(right));
        Profile.ALL.stream()
                .filter(profile -> model.status(profile.deviations()) != right)
                .collect(groupingBy(
                        profile -> Map.entry(model.status(profile.deviations()), blame(model, profile)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((other, profiles) -> rule.tolerateIn(profiles, other.getValue(), status(other.getKey())));
    }

    /** A deviation without which the profile would answer otherwise; of several, or of none, one that gives its answer by itself. */
    private static Deviation blame(PreconditionModel model, Profile profile) {
        int answer = model.status(profile.deviations());
        Comparator<Deviation> needed = Comparator.comparing(deviation -> {
            Set<Deviation> others = EnumSet.copyOf(profile.deviations());
            others.remove(deviation);
            return model.status(others) != answer;
        });
        return Collections.max(
                profile.deviations(), needed.thenComparing(deviation -> model.status(Set.of(deviation)) == answer));
    }

    private static Input with(Input input, String label, String header, Enum<?> choice) {
        String value = VALUES.get(choice);
        return value == null
                ? input
                : new Input(
                        input.variant() + "-" + label + "-" + lower(choice),
                        input.request().header(header, value));
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
