package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.protocol.AccessRule;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads Spring Security's filter chains. It uses reflection, because an application may not have Spring Security. */
public final class SecurityChains {

    /** Matches the filters that nearly every chain has, which are not reported. */
    private static final Pattern INFRASTRUCTURE = Pattern.compile(
            "(DisableEncodeUrl|WebAsyncManagerIntegration|SecurityContext\\w+|RequestCacheAware|AnonymousAuthentication"
                    + "|SessionManagement|ExceptionTranslation|DefaultResources|Authorization)Filter"
                    + "|DefaultLog(in|out)PageGeneratingFilter|FilterSecurityInterceptor");

    private boolean present;

    public static boolean isChains(Filter filter) {
        return new Reflected(filter).is("FilterChainProxy");
    }

    /** Adds the patterns and roles of the security rules to the listing, and returns the filters of all chains. */
    List<Filter> list(Filter filter, ListingBuilder listing, HttpServletRequest any) {
        if (!isChains(filter)) {
            return List.of();
        }
        present = true;
        listing.users(List.of());
        List<Filter> all = new ArrayList<>();
        SecurityPatterns patterns = new SecurityPatterns(listing, any);
        for (Reflected chain : new Reflected(filter).call("getFilterChains").items()) {
            patterns.within(chain.fieldIfAny("requestMatcher"));
            for (Filter member : members(chain)) {
                all.add(member);
                for (String field : List.of("authorizationManager", "securityMetadataSource")) {
                    patterns.within(new Reflected(member).fieldIfAny(field));
                    listing.users(SecurityRoles.within(new Reflected(member).fieldIfAny(field)));
                }
            }
        }
        return all;
    }

    /**
     * Records the chain that matches the request and what it requires of a caller, and returns that chain's filters.
     */
    List<Filter> lookUp(Filter filter, HttpServletRequest request, DispatchBuilder dispatch) {
        if (!isChains(filter)) {
            return List.of();
        }
        // Users' locks depend on this firewall. Where it is not the application's own, the dry runs meet that one.
        if (firewallRefuses(inner(filter), request)) {
            dispatch.refused(HttpServletResponse.SC_BAD_REQUEST, "");
            return List.of();
        }
        List<Filter> members = chainFor(filter, request);
        for (Filter member : members) {
            Class<?> type = Handlers.typeOf(member);
            if (Names.isOwn(type)
                    || !INFRASTRUCTURE.matcher(type.getSimpleName()).matches()) {
                dispatch.addSecurityFilter(Names.of(type));
            }
        }
        dispatch.access(AccessReader.of(members, request));
        return members;
    }

    /**
     * Returns whether the filter is Spring Security's and its firewall rejects the request, either at once or when the
     * Accept header is read.
     */
    static boolean refuses(Filter filter, HttpServletRequest request) {
        return isChains(filter) && firewallRefuses(proxy(filter), request);
    }

    private static boolean firewallRefuses(Reflected proxy, HttpServletRequest request) {
        try {
            proxy.field("firewall")
                    .call("getFirewalledRequest", request)
                    .as(HttpServletRequest.class)
                    .getHeader("Accept");
            return false;
        } catch (RuntimeException e) {
            if (new Reflected(e).is("RequestRejectedException")) {
                return true;
            }
            throw e;
        }
    }

    /** Returns the FilterChainProxy that has the firewall. Later releases wrap it in one or two others. */
    public static Reflected proxy(Filter filter) {
        return inner(inner(filter).as(Filter.class));
    }

    private static Reflected inner(Filter filter) {
        Reflected inner = new Reflected(filter).fieldIfAny("springSecurityFilterChain");
        return inner.isPresent() ? inner : new Reflected(filter);
    }

    /** Returns the filters of the first chain that matches the request. */
    static List<Filter> chainFor(Filter filter, HttpServletRequest request) {
        return chains(filter)
                .filter(chain -> chain.call("matches", request).isTrue())
                .findFirst()
                .map(SecurityChains::members)
                .orElse(List.of());
    }

    /** Returns the filters of all chains. */
    public static List<Filter> members(Filter filter) {
        return chains(filter).flatMap(chain -> members(chain).stream()).toList();
    }

    public static Stream<Reflected> chains(Filter filter) {
        return isChains(filter) ? new Reflected(filter).call("getFilterChains").items().stream() : Stream.of();
    }

    /** Records a request as open if no chain has matched it. */
    void conclude(DispatchBuilder dispatch) {
        if (present) {
            dispatch.access(AccessRule.OPEN);
        }
    }

    public static List<Filter> members(Reflected chain) {
        return chain.call("getFilters").items().stream()
                .map(member -> (Filter) Wrapper.unwrap(member.as(Filter.class)))
                .toList();
    }
}
