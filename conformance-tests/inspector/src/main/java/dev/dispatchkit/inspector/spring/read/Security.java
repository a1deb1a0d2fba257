package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.Dispatch;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Peek;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spring Security's filter chains. It is reached by name, since an application need not have it. */
public final class Security {
    private static final String PACKAGE = "org.springframework.security.";
    private static final int MAX_DEPTH = 12;

    /** In every chain, and with no say in who gets in. */
    private static final Pattern PLUMBING = Pattern.compile(
            "(DisableEncodeUrl|WebAsyncManagerIntegration|SecurityContext\\w+|RequestCacheAware|AnonymousAuthentication"
                    + "|SessionManagement|ExceptionTranslation|DefaultResources|Authorization)Filter"
                    + "|DefaultLog(in|out)PageGeneratingFilter|FilterSecurityInterceptor");

    private boolean present;

    public static boolean isChains(Filter filter) {
        return new Peek(filter).is("FilterChainProxy");
    }

    /** Adds the patterns of its rules, and gives the filters of every chain. */
    List<Filter> list(Filter filter, Listing listing) {
        if (!isChains(filter)) {
            return List.of();
        }
        present = true;
        List<Filter> all = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Peek chain : new Peek(filter).call("getFilterChains").items()) {
            patterns(chain.fieldIfAny("requestMatcher").value(), 0, seen, listing);
            for (Filter member : members(chain)) {
                all.add(member);
                Peek rules = new Peek(member);
                patterns(rules.fieldIfAny("authorizationManager").value(), 0, seen, listing);
                patterns(rules.fieldIfAny("securityMetadataSource").value(), 0, seen, listing);
            }
        }
        return all;
    }

    /** The rules are nested in ways that change with each release. At the bottom, each matcher has a pattern. */
    private static void patterns(@Nullable Object node, int depth, Set<Object> seen, Listing listing) {
        if (node == null || depth > MAX_DEPTH || !seen.add(node)) {
            return;
        }
        Peek peek = new Peek(node);
        Stream<Peek> children = peek.items().stream();
        if (node instanceof Map<?, ?> map) {
            children = map.keySet().stream().map(Peek::new);
        } else if (node.getClass().getName().startsWith(PACKAGE)) {
            if (peek.fieldIfAny("pattern").isPresent()
                    && peek.fieldIfAny("pattern").text().startsWith("/")) {
                String servlet = peek.fieldIfAny("servletPath").isPresent()
                        ? peek.fieldIfAny("servletPath").text()
                        : "";
                if (!peek.is("RegexRequestMatcher")) {
                    listing.scope(
                            "edge",
                            "security",
                            servlet + peek.fieldIfAny("pattern").text(),
                            false);
                }
                return;
            }
            children = peek.fields().values().stream();
        }
        children.forEach(child -> patterns(child.value(), depth + 1, seen, listing));
    }

    /** Notes the chain that takes the request and what it asks of a caller, and gives the chain's filters. */
    List<Filter> follow(Filter filter, HttpServletRequest request, Dispatch dispatch) {
        if (!isChains(filter)) {
            return List.of();
        }
        if (refuses(filter, request)) {
            dispatch.refused(HttpServletResponse.SC_BAD_REQUEST, "");
            return List.of();
        }
        List<Filter> members = chainFor(filter, request);
        for (Filter member : members) {
            Class<?> type = Handlers.typeOf(member);
            if (Names.isOwn(type) || !PLUMBING.matcher(type.getSimpleName()).matches()) {
                dispatch.add("security", Names.of(type));
            }
        }
        dispatch.set("access", Access.of(members, request));
        return members;
    }

    /** Whether the filter is Spring Security's, and its firewall turns the request away: at once, or when its Accept is read. */
    static boolean refuses(Filter filter, HttpServletRequest request) {
        try {
            if (isChains(filter)) {
                proxy(filter)
                        .field("firewall")
                        .call("getFirewalledRequest", request)
                        .as(HttpServletRequest.class)
                        .getHeader("Accept");
            }
            return false;
        } catch (RuntimeException e) {
            if (new Peek(e).is("RequestRejectedException")) {
                return true;
            }
            throw e;
        }
    }

    /** Later releases put another round the one that has the firewall. */
    public static Peek proxy(Filter filter) {
        Peek inner = new Peek(filter).fieldIfAny("springSecurityFilterChain");
        return inner.isPresent() ? inner : new Peek(filter);
    }

    /** The filters of the first chain that takes the request. */
    static List<Filter> chainFor(Filter filter, HttpServletRequest request) {
        return chains(filter)
                .filter(chain -> chain.call("matches", request).isTrue())
                .findFirst()
                .map(Security::members)
                .orElse(List.of());
    }

    /** The filters of every chain. */
    public static List<Filter> members(Filter filter) {
        return chains(filter).flatMap(chain -> members(chain).stream()).toList();
    }

    public static Stream<Peek> chains(Filter filter) {
        return isChains(filter) ? new Peek(filter).call("getFilterChains").items().stream() : Stream.of();
    }

    /** A request that meets no chain is open. */
    void conclude(Dispatch dispatch) {
        if (present) {
            dispatch.set("access", Access.OPEN);
        }
    }

    public static List<Filter> members(Peek chain) {
        return chain.call("getFilters").items().stream()
                .map(member -> (Filter) Wrapper.unwrap(member.as(Filter.class)))
                .toList();
    }
}
