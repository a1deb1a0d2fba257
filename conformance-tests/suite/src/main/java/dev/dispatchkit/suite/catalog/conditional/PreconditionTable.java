package dev.dispatchkit.suite.catalog.conditional;

import static dev.dispatchkit.suite.catalog.conditional.Documents.CHECKED;
import static dev.dispatchkit.suite.catalog.conditional.Documents.EARLIER;
import static dev.dispatchkit.suite.catalog.conditional.Documents.ENTITY;
import static dev.dispatchkit.suite.catalog.conditional.Documents.IF_MATCH;
import static dev.dispatchkit.suite.catalog.conditional.Documents.IF_MODIFIED_SINCE;
import static dev.dispatchkit.suite.catalog.conditional.Documents.IF_NONE_MATCH;
import static dev.dispatchkit.suite.catalog.conditional.Documents.IF_UNMODIFIED_SINCE;
import static dev.dispatchkit.suite.catalog.conditional.Documents.MODIFIED;
import static dev.dispatchkit.suite.catalog.conditional.Documents.OTHER_TAG;
import static dev.dispatchkit.suite.catalog.conditional.Documents.TAG;
import static dev.dispatchkit.suite.http.Request.request;
import static dev.dispatchkit.suite.rule.Answers.status;
import static dev.dispatchkit.suite.rule.Draft.must;
import static dev.dispatchkit.suite.rule.Source.rfc9110;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.dispatchkit.suite.catalog.conditional.PreconditionModel.Document;
import dev.dispatchkit.suite.catalog.conditional.PreconditionModel.Tag;
import dev.dispatchkit.suite.catalog.conditional.PreconditionModel.Time;
import dev.dispatchkit.suite.http.Request;
import dev.dispatchkit.suite.rule.Draft;
import dev.dispatchkit.suite.rule.Input;
import dev.dispatchkit.suite.rule.Profile;
import dev.dispatchkit.suite.rule.Quirk;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Every combination of method, kind of validator and the four preconditions. */
public final class PreconditionTable {
    private static final Map<Enum<?>, String> VALUES =
            Map.of(Tag.CURRENT, TAG, Tag.STALE, OTHER_TAG, Tag.STAR, "*", Time.EARLIER, EARLIER, Time.SAME, MODIFIED);

    private PreconditionTable() {}

    public static List<Draft> rules() {
        return List.of(
                table(
                        "conditional/table-get",
                        "GET",
                        ENTITY,
                        "A returned entity meets any mix of preconditions in the RFC's order"),
                table(
                        "conditional/table-head",
                        "HEAD",
                        CHECKED,
                        "An explicit check on a read meets any mix of preconditions in the RFC's order"),
                table(
                        "conditional/table-put",
                        "PUT",
                        CHECKED,
                        "An explicit check on a write meets any mix of preconditions in the RFC's order"));
    }

    private static Draft table(String id, String method, String route, String statement) {
        Draft rule = must(id, statement).source(rfc9110("13.2.2"));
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

    private static void add(Draft rule, Request bare, PreconditionModel model) {
        Input input = new Input(lower(model.document()), bare);
        input = with(input, "im", IF_MATCH, model.ifMatch());
        input = with(input, "inm", IF_NONE_MATCH, model.ifNoneMatch());
        input = with(input, "ius", IF_UNMODIFIED_SINCE, model.ifUnmodifiedSince());
        input = with(input, "ims", IF_MODIFIED_SINCE, model.ifModifiedSince());
        int right = model.status(Set.of());
        rule.send(List.of(input)).expect(status(right));
        Profile.ALL.stream()
                .filter(profile -> model.status(profile.quirks()) != right)
                .collect(groupingBy(profile -> model.status(profile.quirks()), TreeMap::new, Collectors.toList()))
                .forEach((other, profiles) -> rule.tolerateIn(profiles, blame(model, profiles.get(0)), status(other)));
    }

    /** Adds the profile's quirks one by one, and names the last that changed the answer. */
    private static Quirk blame(PreconditionModel model, Profile profile) {
        Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
        Quirk blamed = null;
        for (Quirk quirk : profile.quirks()) {
            int before = model.status(quirks);
            quirks.add(quirk);
            blamed = model.status(quirks) == before ? blamed : quirk;
        }
        return requireNonNull(blamed);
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
