package dev.dispatchkit.suite.check.catalog.mappings;

import static dev.dispatchkit.suite.check.rule.Answers.allows;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.header;
import static dev.dispatchkit.suite.check.rule.Answers.lists;
import static dev.dispatchkit.suite.check.rule.Answers.locationMatching;
import static dev.dispatchkit.suite.check.rule.Answers.noHeader;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Bodies.lines;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.options;
import static dev.dispatchkit.suite.core.http.Request.post;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.Input;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.core.http.Request;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Stream;

/** Handlers that are found by a bean's name or in a table. */
public final class UrlMappings {
    private static final String ROOT = EXTRAS + "mappings/";
    private static final String TABLE = ROOT + "table/";
    private static final Citation BY_TABLE = api("servlet.handler.SimpleUrlHandlerMapping");

    private UrlMappings() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                roots(),
                must(
                                "mappings/table-changed",
                                "A path that is unregistered from a SimpleUrlHandlerMapping goes to the next best match")
                        .source(api("servlet.handler.AbstractUrlHandlerMapping#unregisterHandler"))
                        .needs(Feature.TABLE_CHANGES)
                        .send("root", table("/ default", "/", "&without=/"))
                        .send("literal", table("/a default", "/a", "&without=/a&without=/b"))
                        .send("pattern", table("/a/** default", "/a/b", "&without=/a/**"))
                        .expect(lines("best=default"))
                        .send("wildcard", table("/* default", "/b", "&without=/*"))
                        .expect(lines("best=default"))
                        .tolerate(Deviation.STAR_IS_DEFAULT, lines("best=none")),
                must(
                                "mappings/default-servlet",
                                "The handler for the default servlet passes a request on to that servlet, by its name")
                        .source(reference("Default Servlet", "webmvc/mvc-config/default-servlet-handler"))
                        .send(get(TABLE + "default/x"))
                        .expect(handledBy("servlet-exact")),
                must(
                                "mappings/preflight-in-filter",
                                "A filter can have a preflight answered from the settings of the mapping that would take it")
                        .source(api("filter.PreFlightRequestFilter"))
                        .after(get(ROOT + "named"))
                        .send("granted", preflight(ROOT + "preflight/shared"))
                        .expect(header("Access-Control-Allow-Origin", "https://friend.example"))
                        .send("closed", preflight(ROOT + "preflight/closed"))
                        .expect(statusBelow(500), noHeader("Access-Control-Allow-Origin")),
                must("mappings/bean-name", "A bean whose name or alias is a path handles that path")
                        .source(api("servlet.handler.BeanNameUrlHandlerMapping"))
                        .send(Input.each(List.of("named", "alias"), name -> get(ROOT + name)))
                        .expect(handledBy("by-name")),
                must(
                                "mappings/table",
                                "In a SimpleUrlHandlerMapping the most specific pattern wins, and its handler gets the path variables")
                        .source(BY_TABLE)
                        .send("literal", get(TABLE + "literal"))
                        .expect(handledBy("table-literal"))
                        .send("variable", get(TABLE + "a%20b"))
                        .expect(handledBy("table-variable"))
                        .send("fewest-variables", get(TABLE + "deep/7/end"))
                        .expect(handledBy("table-end"))
                        .send("before-wildcard", get(TABLE + "deep/7/8"))
                        .expect(handledBy("table-pair"), lines("variables={one=8, two=7}"))
                        .tolerate(Deviation.TABLE_VARIABLES_LOST, handledBy("table-pair"), lines("variables={}"))
                        .send("wildcard", get(TABLE + "deep/7/8/9"))
                        .expect(handledBy("table-deep")),
                must(
                                "mappings/prototype",
                                "A handler that is registered by its bean name and is not a singleton is created for each request")
                        .source(BY_TABLE)
                        .after(get(TABLE + "fresh"))
                        .send("literal", get(TABLE + "fresh"))
                        .send("pattern", get(TABLE + "each/x"))
                        .expect(handledBy("fresh"), lines("calls=1")),
                must(
                                "mappings/servlet-as-handler",
                                "A servlet bean can be used as a handler, and its servlet name is the bean's name")
                        .source(api("servlet.handler.SimpleServletHandlerAdapter"))
                        .send(get(TABLE + "servlet"))
                        .expect(handledBy("servlet-bean"), lines("name=servletBean")),
                must(
                                "mappings/view-controllers",
                                "A view controller gives a path a view, a redirect or a status, without a handler of the application")
                        .source(reference("View Controllers", "webmvc/mvc-config/view-controller"))
                        .send("view", get(ROOT + "view/one"))
                        .expect(lines("view=conformance/page"))
                        .send("redirect", get(ROOT + "moved?a=%20b"))
                        .expect(status(308), locationMatching("the target and the query", ".*named\\?a=%20b"))
                        .send("status", get(ROOT + "gone"))
                        .expect(status(410))
                        .send("post", post(ROOT + "view/one"))
                        .expect(status(405), allows("GET")),
                must(
                                "mappings/request-interceptor",
                                "A WebRequestInterceptor runs in all three phases, and gets the model if there is one")
                        .source(api("context.request.WebRequestInterceptor"))
                        .needs(Feature.INTERCEPTORS)
                        .send("handler", get(TABLE + "noted"))
                        .expect(chain("pre:W handler post:W after:W"))
                        .send("view", get(ROOT + "view/noted"))
                        .expect(chain("pre:W post:W+model render after:W"))
                        .send("async", get(EXTRAS + "streaming/nothing"))
                        .expect(chain("pre:W async:W")),
                must(
                                "mappings/role-interceptor",
                                "UserRoleAuthorizationInterceptor rejects a request that has none of its roles")
                        .source(api("servlet.handler.UserRoleAuthorizationInterceptor"))
                        .send(get(TABLE + "guarded").header("X-Stop-At", "roles"))
                        .expect(refused(403)),
                must(
                                "mappings/cache-interceptor",
                                "WebContentInterceptor sets the Cache-Control that is configured for a path")
                        .source(api("servlet.mvc.WebContentInterceptor"))
                        .send(get(TABLE + "cached"))
                        .expect(lists("Cache-Control", "no-cache", "private")),
                must("mappings/global-cors", "A global CORS mapping applies to its path, for every kind of handler")
                        .source(reference("CORS: Global Configuration", "webmvc-cors#mvc-cors-global"))
                        .send("request", get(TABLE + "shared").header("Origin", "https://friend.example"))
                        .send("preflight", preflight(TABLE + "shared"))
                        .expect(header("Access-Control-Allow-Origin", "https://friend.example"))
                        .send("other-path", get(TABLE + "literal").header("Origin", "https://friend.example"))
                        .expect(noHeader("Access-Control-Allow-Origin")),
                must(
                                "mappings/exceptions-by-table",
                                "SimpleMappingExceptionResolver gives the view and status of the closest exception type, and skips an excluded type")
                        .source(api("servlet.handler.SimpleMappingExceptionResolver"))
                        .send("closest", get(TABLE + "throw/grandchild"))
                        .expect(status(410), lines("view=conformance/child"), lists("Cache-Control", "no-store"))
                        .send("supertype", get(TABLE + "throw/sibling"))
                        .expect(status(409), lines("view=conformance/parent"))
                        .send("longer-name", get(TABLE + "throw/left"))
                        .expect(status(409), lines("view=conformance/left"))
                        .send("default", get(TABLE + "throw/unhandled"))
                        .expect(status(409), lines("view=conformance/failure"))
                        .send("one-handler", get(ROOT + "failing"))
                        .expect(lines("view=conformance/plain-failure"))
                        .send("excluded", get(TABLE + "throw/right"))
                        .expect(refused(500)));
    }

    private static RuleBuilder roots() {
        RuleBuilder rule = must(
                        "mappings/table-fallbacks",
                        "In a SimpleUrlHandlerMapping, the root handler gets only the slash, /* gets otherwise unmapped paths, and the default handler gets the rest")
                .source(api("servlet.handler.AbstractUrlHandlerMapping#setRootHandler"))
                .tabled();
        for (String way : List.of("parsed", "ant", "lazy")) {
            rule.send("root-" + way, table("/ /* default", "/", "&" + way))
                    .expect(lines("best=/"))
                    .send("star-" + way, table("/ /* /a", "/b", "&" + way))
                    .expect(lines("best=/*"))
                    .send("default-" + way, table("/ /a default", "/b", "&" + way))
                    .expect(lines("best=default"))
                    .send("none-" + way, table("/a", "/", "&" + way))
                    .expect(lines("best=none"))
                    .send("pattern-" + way, table("/* /a/** /a/{x} /a", "/a/b", "&" + way))
                    .expect(lines("best=/a/{x}"));
        }
        return rule;
    }

    private static Request table(String paths, String asked, String more) {
        return get(ROOT + "registry/table?ask=" + asked
                + Stream.of(paths.split(" "))
                        .map(path -> "&path=" + URLEncoder.encode(path, UTF_8))
                        .collect(joining()) + more);
    }

    private static Request preflight(String target) {
        return options(target)
                .header("Origin", "https://friend.example")
                .header("Access-Control-Request-Method", "PUT");
    }
}
