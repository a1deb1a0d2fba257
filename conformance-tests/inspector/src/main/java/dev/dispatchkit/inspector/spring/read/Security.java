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
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spring Security's filter chains. It is reached by name, since an application need not have it. */
public final class Security {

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
    List<Filter> list(Filter filter, Listing listing, HttpServletRequest any) {
        if (!isChains(filter)) {
            return List.of();
        }
        present = true;
        listing.users(List.of());
        List<Filter> all = new ArrayList<>();
        Patterns patterns = new Patterns(listing, any);
        for (Peek chain : new Peek(filter).call("getFilterChains").items()) {
            patterns.within(chain.fieldIfAny("requestMatcher"));
            for (Filter member : members(chain)) {
                all.add(member);
                for (String field : List.of("authorizationManager", "securityMetadataSource")) {
                    patterns.within(new Peek(member).fieldIfAny(field));
                    listing.users(Roles.within(new Peek(member).fieldIfAny(field)));
                }
            }
        }
        return all;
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
