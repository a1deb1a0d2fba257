package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.Declaration;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * Declares each of Spring Security's filter chains, and each endpoint that a filter in a chain answers. Only matchers and
 * access rules are asked; no filter runs.
 */
final class SecurityDeclarations {
    private static final String UNKNOWN_PATH = "/dispatchkit/no/such/path";

    private final Filter proxy;
    private final ListingBuilder listing;
    private final BiFunction<String, String, HttpServletRequest> samples;
    private final ServletContext context;

    /** @param proxy the filter that holds the chains */
    SecurityDeclarations(Filter proxy, ListingBuilder listing, BiFunction<String, String, HttpServletRequest> samples) {
        this.proxy = proxy;
        this.listing = listing;
        this.samples = samples;
        context = samples.apply("GET", "/").getServletContext();
    }

    void declare() {
        for (Reflected chain : SecurityChains.chains(proxy).toList()) {
            List<Filter> members = SecurityChains.members(chain);
            Reflected matcher = chain.has("getRequestMatcher") ? chain.call("getRequestMatcher") : chain;
            MatchedRequests.of(matcher, context).forEach(requests -> declareChain(requests, members));
            for (Filter member : members) {
                FilterEndpoints.of(member, context).forEach(endpoint -> declareEndpoint(endpoint, member, members));
            }
        }
    }

    private void declareChain(MatchedRequests requests, List<Filter> members) {
        Map<String, String> settings = new TreeMap<>();
        // What the chain for any request does is shown by the routes, and by the answer to an unknown path.
        if (!requests.equals(MatchedRequests.ALL)) {
            settings.put("filters", String.join(", ", SecurityFilterNames.of(filtersFor(requests, members))));
            settings.put("access", access(requests, members));
            rulesOf(members).stream()
                    .filter(rule -> rule.path().isPresent() && !rule.equals(requests))
                    .filter(rule -> requests.path().isEmpty()
                            || filtersFor(rule, members).equals(members))
                    .forEach(rule -> settings.put("access to " + rule.name(), accessIn(members, rule)));
        }
        listing.declare(Declaration.Kind.SECURITY_CHAIN, requests.name(), settings);
    }

    private void declareEndpoint(MatchedRequests endpoint, Filter filter, List<Filter> members) {
        List<Filter> before = members.subList(0, members.indexOf(filter));
        // A chain has a logout filter even if its own matcher never lets a request for /logout in.
        if (filtersFor(endpoint, members).equals(members)) {
            listing.declare(
                    Declaration.Kind.FILTER_ENDPOINT,
                    endpoint.path().isPresent()
                            ? endpoint.name()
                            : endpoint.name() + " of " + FilterEndpoints.nameOf(filter),
                    Map.of(
                            "filter",
                            FilterEndpoints.nameOf(filter),
                            "access",
                            before.stream().anyMatch(SecurityDeclarations::authorizes)
                                    ? accessIn(before, endpoint)
                                    : "decided by the filter",
                            "csrf token",
                            needsCsrfToken(before, endpoint) ? "required" : "",
                            "parameters",
                            parametersOf(new Reflected(filter))));
        }
    }

    private static boolean authorizes(Filter filter) {
        return new Reflected(filter).is("AuthorizationFilter") || new Reflected(filter).is("FilterSecurityInterceptor");
    }

    private boolean needsCsrfToken(List<Filter> before, MatchedRequests endpoint) {
        return before.stream()
                .map(Reflected::new)
                .filter(filter -> filter.is("CsrfFilter"))
                .anyMatch(filter -> matches(filter.field("requireCsrfProtectionMatcher"), endpoint));
    }

    private static String parametersOf(Reflected filter) {
        return filter.is("UsernamePasswordAuthenticationFilter")
                ? filter.call("getUsernameParameter").text() + ", "
                        + filter.call("getPasswordParameter").text()
                : "";
    }

    /** Returns the matchers of the chain's access rules, whether an authorization manager or voters apply them. */
    private List<MatchedRequests> rulesOf(List<Filter> members) {
        List<Reflected> matchers = new ArrayList<>();
        for (Reflected filter : members.stream()
                .filter(SecurityDeclarations::authorizes)
                .map(Reflected::new)
                .toList()) {
            Reflected manager = filter.fieldIfAny("authorizationManager");
            Reflected entries = (manager.is("ObservationAuthorizationManager") ? manager.field("delegate") : manager)
                    .fieldIfAny("mappings");
            entries.items().forEach(entry -> matchers.add(entry.call("getRequestMatcher")));
            if (filter.fieldIfAny("securityMetadataSource")
                            .fieldIfAny("requestMap")
                            .value()
                    instanceof Map<?, ?> rules) {
                matchers.addAll(new Reflected(rules.keySet()).items());
            }
        }
        return matchers.stream()
                .flatMap(matcher -> MatchedRequests.of(matcher, context).stream())
                .toList();
    }

    /**
     * Returns the filters that these requests really pass. An earlier chain may take them, and the chain with these
     * members may not. If the sample cannot show that, as for a matcher by header, the members are returned.
     */
    private List<Filter> filtersFor(MatchedRequests requests, List<Filter> members) {
        if (requests.path().isEmpty()) {
            return members;
        }
        for (Reflected chain : SecurityChains.chains(proxy).toList()) {
            List<Filter> filters = SecurityChains.members(chain);
            if (matches(chain, requests) || (filters.equals(members) && !isDecidedByPath(chain))) {
                return filters;
            }
        }
        return List.of();
    }

    /** A chain of the authorization server has a custom matcher, which accepts only the paths of its endpoints. */
    private boolean isDecidedByPath(Reflected chain) {
        return SecurityChains.members(chain).stream()
                        .anyMatch(filter -> new Reflected(filter).is("OAuth2TokenEndpointFilter"))
                || (chain.has("getRequestMatcher")
                        && MatchedRequests.of(chain.call("getRequestMatcher"), context).stream()
                                .allMatch(MatchedRequests::isPlainPath));
    }

    private String access(MatchedRequests requests, List<Filter> members) {
        return accessIn(filtersFor(requests, members), requests);
    }

    private String accessIn(List<Filter> filters, MatchedRequests requests) {
        return AccessReader.of(filters, sample(requests)).phrase();
    }

    private boolean matches(Reflected matcher, MatchedRequests requests) {
        try {
            return matcher.call("matches", sample(requests)).isTrue();
        } catch (RuntimeException e) {
            // The application's own matcher may expect a header that the sample lacks.
            return false;
        }
    }

    private HttpServletRequest sample(MatchedRequests requests) {
        return samples.apply(requests.method(), requests.path().orElse(UNKNOWN_PATH));
    }
}
