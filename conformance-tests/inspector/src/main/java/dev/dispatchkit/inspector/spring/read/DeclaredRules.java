package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.Declaration;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Lists the rules of Spring Security that no dry run can show in full: a matcher that is not a path pattern, a decision
 * by something else than authorities, and the role hierarchy. The lock holds them as they are declared.
 */
final class DeclaredRules {
    private static final int MAX_WRAPPERS = 4;

    private final ListingBuilder listing;
    private final Map<String, Integer> rulesByMatcher = new HashMap<>();

    DeclaredRules(ListingBuilder listing) {
        this.listing = listing;
    }

    void declare(Filter filter, ServletContext context) {
        if (!SecurityChains.isChains(filter)) {
            return;
        }
        for (Filter member : SecurityChains.members(filter)) {
            Reflected rules = new Reflected(member);
            if (rules.is("AuthorizationFilter")) {
                listManager(rules.field("authorizationManager"));
            } else if (rules.is("FilterSecurityInterceptor")) {
                listMap(rules.call("obtainSecurityMetadataSource").fieldIfAny("requestMap"));
            }
        }
        SecurityBeans beans = new SecurityBeans(context);
        beans.roleHierarchy().forEach((role, included) -> {
            listing.users(Stream.concat(Stream.of(role), included.stream()).toList());
            listing.declare(Declaration.Kind.ROLE_HIERARCHY, role, Map.of("includes", String.join(", ", included)));
        });
    }

    private void listManager(Reflected outermost) {
        Reflected manager = outermost;
        for (int i = 0; i < MAX_WRAPPERS && manager.fieldIfAny("delegate").isPresent(); i++) {
            manager = manager.field("delegate");
        }
        if (!manager.is("RequestMatcherDelegatingAuthorizationManager")) {
            add(new RuleTerms.Description("any request", true), RuleTerms.of(outermost));
            return;
        }
        Reflected mappings = manager.field("mappings");
        listMap(mappings);
        for (Reflected entry : mappings.items()) {
            add(RuleTerms.of(entry.call("getRequestMatcher")), RuleTerms.of(entry.call("getEntry")));
        }
    }

    /** Spring Security 5 keeps the rules in a map from each matcher to its decision. */
    private void listMap(Reflected rules) {
        if (rules.value() instanceof Map<?, ?> map) {
            map.forEach((matcher, decision) ->
                    add(RuleTerms.of(new Reflected(matcher)), RuleTerms.of(new Reflected(decision))));
        }
    }

    private void add(RuleTerms.Description matcher, RuleTerms.Description decision) {
        if (!matcher.shown() || !decision.shown()) {
            // Two lambdas have the same description, and the second must still count as a new rule.
            int number = rulesByMatcher.merge(matcher.text(), 1, Integer::sum);
            listing.declare(
                    Declaration.Kind.ACCESS_RULE,
                    matcher.text() + (number == 1 ? "" : " (" + number + ")"),
                    Map.of("access", decision.text()));
        }
    }
}
