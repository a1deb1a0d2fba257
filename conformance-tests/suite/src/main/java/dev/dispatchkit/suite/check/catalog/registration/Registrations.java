package dev.dispatchkit.suite.check.catalog.registration;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.PATH_MATCHING;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.boot;
import static dev.dispatchkit.suite.check.rule.Spring.bootApi;
import static dev.dispatchkit.suite.check.rule.Spring.observed;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.check.rule.Traces.chain;
import static dev.dispatchkit.suite.check.rule.Traces.events;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.catalog.binding.Uploads;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Spring;
import java.util.List;

/** Servlets, filters and listeners, and the DispatcherServlet's own registration. */
public final class Registrations {
    private static final String ROOT = "/conformance/registration/";
    private static final Citation BEANS = boot(
            "Registering Servlets, Filters, and Listeners as Spring Beans",
            "reference/web/servlet#web.servlet.embedded-container.servlets-filters-listeners.beans");

    private Registrations() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "registration/filter-order",
                                "Filters run by their order values, with their init parameters, and unwind in reverse")
                        .source(BEANS)
                        .send(get(ROOT + "filtered"))
                        .expect(events(
                                "enter:first enter:second enter:third handler leave:third leave:second leave:first",
                                "enter",
                                "handler",
                                "leave")),
                must(
                                "registration/filter-patterns",
                                "A filter runs only on its own URL patterns, even if it is also a component")
                        .source(servlet("6.2.4", "Configuration of Filters in a Web Application"))
                        .send("prefix", get(ROOT + "filtered/below"))
                        .expect(events("enter:first handler", "enter", "handler")),
                must("registration/disabled-filter", "A disabled filter does not run")
                        .source(bootApi("RegistrationBean#setEnabled"))
                        .given("registration/filter-order")
                        .send(get(ROOT + "unfiltered"))
                        .expect(events("handler", "enter", "handler")),
                must("registration/bare-filter", "A filter given without a registration runs once on every path")
                        .source(BEANS)
                        .send("dispatcher", get(ROOT + "unfiltered"))
                        .send("other-servlet", get(ROOT + "servlet/exact"))
                        .expect(events("bare:filter", "bare")),
                must("registration/twin-filters", "Two unnamed registrations of one filter class both run")
                        .source(bootApi("DynamicRegistrationBean#setName"))
                        .send(get(ROOT + "twins"))
                        .expect(events("enter:left enter:right", "enter"))
                        .tolerate(Deviation.TWIN_FILTER_DROPPED, events("enter:left", "enter")),
                must(
                                "registration/dispatcher-types",
                                "A filter for forwards runs on a forward, and not on a direct request")
                        .source(servlet("6.2.5", "Filters and the RequestDispatcher"))
                        .send("direct", get(ROOT + "forwarded"))
                        .expect(events("handler", "enter", "handler"))
                        .send("forward", get(ROOT + "forward"))
                        .expect(events("enter:forward handler", "enter", "handler")),
                must(
                                "registration/servlet-and-filter",
                                "An object that is both a servlet and a filter still runs as a filter after it is registered as a servlet")
                        .source(BEANS)
                        .needs(Feature.REGISTRATION)
                        .send(get(ROOT + "both"))
                        .expect(handledBy("both"), events("both:filter both:servlet", "both")),
                must("registration/bare-listener", "A listener without a registration receives each kind of event once")
                        .source(BEANS)
                        .send(get(ROOT + "listeners"))
                        .expect(events(
                                "context-attribute:heard request-attribute:heard session-attribute:heard session-id:heard session:heard",
                                "context-attribute",
                                "request-attribute",
                                "session-attribute",
                                "session-id",
                                "session")),
                must(
                                "registration/servlet-beside-dispatcher",
                                "A registered servlet takes its paths from the DispatcherServlet")
                        .source(servlet("12.1", "Use of URL Paths"))
                        .send("below", get(ROOT + "servlet/a/b"))
                        .expect(handledBy("servlet-prefix"), shows("pathInfo", "/a/b"))
                        .send("bare-prefix", get(ROOT + "servlet"))
                        .expect(handledBy("servlet-prefix"), shows("pathInfo", "null")),
                must("registration/exact-before-prefix", "An exact servlet mapping beats a prefix mapping")
                        .source(servlet("12.1", "Use of URL Paths"))
                        .send("exact", get(ROOT + "servlet/exact"))
                        .expect(handledBy("servlet-exact"))
                        .send("longer", get(ROOT + "servlet/exact/x"))
                        .expect(handledBy("servlet-prefix")),
                must(
                                "registration/servlet-settings",
                                "A servlet has the name and the init parameters of its own registration")
                        .source(servlet("4.4.1", "Programmatically Adding and Configuring Servlets"))
                        .send("with", get(ROOT + "servlet/a"))
                        .expect(shows("name", "conformance-prefix"), shows("greeting", "hello"))
                        .send("without", get(ROOT + "servlet/exact"))
                        .expect(shows("name", "conformance-exact"), shows("greeting", "null")),
                must("registration/disabled-servlet", "A disabled servlet takes no request")
                        .source(bootApi("RegistrationBean#setEnabled"))
                        .given("registration/servlet-beside-dispatcher")
                        .send(get(ROOT + "disabled"))
                        .expect(refused(404)),
                must("registration/context-parameters", "An initializer's context parameter is readable as a setting")
                        .source(boot("Externalized Configuration", "reference/features/external-config"))
                        .send(get(ROOT + "context"))
                        .expect(shows("initParameter", "hello"), shows("setting", "hello")),
                must("registration/context-finds-application", "The application can be reached from the ServletContext")
                        .source(api("context.WebApplicationContext"))
                        .send(get(ROOT + "context"))
                        .expect(shows("applicationFound", "true")),
                must(
                                "registration/dispatcher-path",
                                "A DispatcherServlet with a name and a path matches what follows that path")
                        .source(PATH_MATCHING)
                        .send(get("/conformance/annex/where"))
                        .expect(handledBy("where"), shows("name", "conformance-annex"), shows("pathInfo", "/where")),
                must("registration/dispatchers-are-separate", "Each DispatcherServlet has only its own handlers")
                        .source(reference("Context Hierarchy", "webmvc/mvc-servlet/context-hierarchy"))
                        .send(get("/conformance/annex/conformance/about"))
                        .expect(status(404)),
                must(
                                "registration/multipart-limit",
                                "The multipart settings of a DispatcherServlet's registration limit its uploads")
                        .source(observed("multipart.MaxUploadSizeExceededException", Spring.Seen.SINCE_6))
                        .send("within", Uploads.file("/conformance/annex/upload", "x".repeat(1024)))
                        .expect(handledBy("annex-upload"), shows("size", "1024"))
                        .send("beyond", Uploads.file("/conformance/annex/upload", "x".repeat(1025)))
                        .expect(refused(413))
                        .tolerate(Deviation.LARGE_UPLOAD_IS_500, refused(500)),
                must(
                                "registration/custom-handler",
                                "A custom kind of handler is found by its handler mapping and run by its handler adapter")
                        .source(reference("Special Bean Types", "webmvc/mvc-servlet/special-bean-types"))
                        .send(get("/conformance/conditional/early"))
                        .expect(handledBy("custom"), chain("pre:E handler post:E after:E")),
                must(
                                "registration/mappings-in-order",
                                "Handler mappings are asked in order, and annotated methods come first")
                        .source(api("servlet.config.annotation.WebMvcConfigurationSupport"))
                        .needs(Feature.REGISTRATION)
                        .send("before-custom", get(ROOT + "unfiltered"))
                        .expect(handledBy("plain"))
                        .send("before-file", get("/conformance/files/shadowed.txt"))
                        .expect(handledBy("before-file")));
    }
}
