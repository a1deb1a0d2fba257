package dev.dispatchkit.suite.check.catalog.lifecycle;

import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.shows;
import static dev.dispatchkit.suite.check.rule.Answers.showsEqual;
import static dev.dispatchkit.suite.check.rule.Citation.servlet;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.Spring.boot;
import static dev.dispatchkit.suite.check.rule.Spring.bootApi;
import static dev.dispatchkit.suite.core.http.Request.get;

import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;

/** Start-up, as the fixture remembers it, and shutdown. */
public final class StartAndStop {
    private static final String START = "/conformance/lifecycle/start";
    private static final String SLOW = "/conformance/lifecycle/slow?millis=";
    private static final Citation SHUTDOWN = boot("Graceful Shutdown", "reference/web/graceful-shutdown");

    private StartAndStop() {}

    public static List<RuleBuilder> rules() {
        return List.of(
                must(
                                "lifecycle/listeners-in-order",
                                "Context listeners are notified of the start once each, in the order of their order values")
                        .source(bootApi("RegistrationBean#setOrder"))
                        .send(get(START))
                        .expect(shows("listeners", "first second")),
                must(
                                "lifecycle/load-on-startup",
                                "Servlets are initialised at the start, lowest load-on-startup first, and disabled ones never")
                        .source(servlet("10.12", "Web Application Deployment"))
                        .send(get(START))
                        .expect(shows("servlets", "prefix exact")),
                must(
                                "lifecycle/listeners-before-servlets",
                                "Context listeners are notified before any servlet is initialised")
                        .source(servlet("10.12", "Web Application Deployment"))
                        .send(get(START))
                        .expect(shows("kinds", "listener servlet")),
                must("lifecycle/port-announced", "The application is told the port that the server really listens on")
                        .source(boot(
                                "Discover the HTTP Port at Runtime", "how-to/webserver#howto.webserver.discover-port"))
                        .needs(Feature.EMBEDDED_SERVER)
                        .send(get(START))
                        .expect(showsEqual("announcedPort", "localPort")),
                must(
                                "lifecycle/in-flight-request-finishes",
                                "A request that is in flight at shutdown gets its complete response")
                        .source(SHUTDOWN)
                        .needs(Feature.EMBEDDED_SERVER)
                        .at(Case.Timing.ACROSS_SHUTDOWN)
                        .send(get(SLOW + 2000))
                        .expect(handledBy("slow"), shows("handler", "slow")),
                must(
                                "lifecycle/components-outlive-requests",
                                "Components are closed only after the requests in flight have finished")
                        .source(SHUTDOWN)
                        .needs(Feature.EMBEDDED_SERVER)
                        .at(Case.Timing.ACROSS_SHUTDOWN)
                        .send(get(SLOW + 2000))
                        .expect(shows("closed", "false")),
                must("lifecycle/new-requests-refused", "Once shutdown has begun, new requests are refused")
                        .source(SHUTDOWN)
                        .needs(Feature.EMBEDDED_SERVER)
                        .at(Case.Timing.DURING_SHUTDOWN)
                        .send(get(SLOW + 0))
                        .expect(refused(502, 503)));
    }
}
