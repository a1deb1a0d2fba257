package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.read.Choices;
import dev.dispatchkit.inspector.core.read.DispatchBuilder;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.protocol.SampleQuery;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.filter.CorsFilter;

/** Finds the choices that an application's filters show. */
final class FilterChoices {
    private static final Map<String, String> BY_CLASS = Map.of(
            "FilterChainProxy", "spring-security",
            "CorsFilter", "cors-filter",
            "UrlHandlerFilter", "url-handler-filter",
            "ShallowEtagHeaderFilter", "etag-filter",
            "ForwardedHeaderFilter", "forwarded-header-filter",
            "HiddenHttpMethodFilter", "hidden-method-filter",
            "SessionRepositoryFilter", "spring-session");

    private FilterChoices() {}

    /** @param met the filters that apply to the fixture's requests */
    static void note(
            List<Filter> all, List<Filter> met, Function<String, HttpServletRequest> samples, Choices choices) {
        BY_CLASS.forEach((type, choice) ->
                choices.name(choice, all.stream().anyMatch(filter -> new Reflected(filter).is(type))));
        Reflected container = new Reflected(samples.apply("GET /about").getServletContext());
        choices.trait(
                "no-request-encoding",
                met.stream().noneMatch(filter -> new Reflected(filter).is("CharacterEncodingFilter"))
                        && (container.call("getMajorVersion").as(Integer.class) < 4
                                || !container
                                        .call("getRequestCharacterEncoding")
                                        .isPresent()));
        for (Filter filter : met) {
            Reflected reflected = new Reflected(filter);
            choices.trait("refuses-semicolons", SecurityChains.refuses(filter, samples.apply("GET /about;a=1")));
            choices.trait("refuses-tabs", SecurityChains.refuses(filter, withTabs(samples.apply("GET /about"))));
            choices.trait("refuses-unknown-methods", SecurityChains.refuses(filter, samples.apply("PROPFIND /about")));
            choices.both(
                    "own-redirect-status",
                    reflected.is("RelativeRedirectFilter")
                            && !reflected
                                    .call("getRedirectStatus")
                                    .call("value")
                                    .as(Integer.class)
                                    .equals(302));
            choices.trait("own-sessions", reflected.is("SessionRepositoryFilter"));
            if (filter instanceof CorsFilter) {
                // Spring Security may reuse the handler mappings' CORS settings, which do not include the fixture's.
                boolean borrowed = reflected.field("configSource").is("HandlerMappingIntrospector");
                HttpServletRequest sample = samples.apply("GET /cors/open");
                FixtureRequests.mark(sample);
                boolean covers = reflected
                                .field("configSource")
                                .as(CorsConfigurationSource.class)
                                .getCorsConfiguration(sample)
                        != null;
                choices.trait("cors-by-filter", covers && !borrowed);
                choices.trait("preflights-denied", !covers);
            }
            if (reflected.is("UrlHandlerFilter")) {
                DispatchBuilder dispatch = new DispatchBuilder(SampleQuery.Depth.BRIEF);
                HttpServletRequest slashed = samples.apply("GET /matching/x/");
                choices.trait(
                        "trailing-slash-dropped",
                        !SpringFilters.rewritten(filter, slashed, dispatch)
                                .getRequestURI()
                                .equals(slashed.getRequestURI()));
                choices.trait("trailing-slash-redirected", dispatch.isRefused());
            }
        }
    }

    private static HttpServletRequest withTabs(HttpServletRequest request) {
        return new HttpServletRequestWrapper(request) {
            @Override
            public String getHeader(String name) {
                return "text/plain,\ttext/html";
            }
        };
    }
}
