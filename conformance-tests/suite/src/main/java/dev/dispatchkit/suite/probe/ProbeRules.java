package dev.dispatchkit.suite.probe;

import static dev.dispatchkit.suite.check.rule.Answers.hasHeader;
import static dev.dispatchkit.suite.check.rule.Answers.lengthOfFirstOrAbsent;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.noStackTrace;
import static dev.dispatchkit.suite.check.rule.Answers.onlyMediaType;
import static dev.dispatchkit.suite.check.rule.Answers.sameOrAbsent;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Answers.statusBelow;
import static dev.dispatchkit.suite.check.rule.Answers.statusOtherThan;
import static dev.dispatchkit.suite.check.rule.Check.either;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Deviation.PAGE_FOR_EVERY_PATH;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;
import static dev.dispatchkit.suite.core.http.Request.options;
import static dev.dispatchkit.suite.core.http.Request.request;
import static dev.dispatchkit.suite.probe.Template.GET;
import static dev.dispatchkit.suite.probe.Template.REFUSED;
import static dev.dispatchkit.suite.probe.Template.RESOURCE;
import static dev.dispatchkit.suite.probe.Template.with;

import dev.dispatchkit.suite.check.rule.Aspect;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Deviation;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.stream.Stream;

/** What HTTP alone promises: here of statuses and methods, and in the classes named here of all else. */
public final class ProbeRules {

    public static final String LISTED = "probe/listed-status";

    static final String PLAIN = "probe/plain-get";

    private static final Request NOWHERE = get("/dispatchkit-probe/no/such/resource");

    /** Asked once, below the application's path. */
    static final List<Template> FOR_THE_ORIGIN = Stream.of(
                    must("probe/unknown-path", "An unknown path gives 404")
                            .source(rfc9110("15.5.5"))
                            .send(NOWHERE.accept("*/*"))
                            .expect(status(404, 410), noStackTrace())
                            .tolerate(PAGE_FOR_EVERY_PATH, status(200), onlyMediaType("text/html")),
                    must(
                                    "probe/unknown-path-any-accept",
                                    "An unknown path gives no server error, whatever the client accepts")
                            .source(rfc9110("15.6"))
                            .send("slash", NOWHERE.accept("/"))
                            .send("junk", NOWHERE.accept("junk"))
                            .send("json", NOWHERE.accept("application/json"))
                            .send("html", NOWHERE.accept("text/html"))
                            .send("image", NOWHERE.accept("image/png"))
                            .expect(statusBelow(500), noStackTrace()),
                    must(
                                    "probe/unknown-path-any-condition",
                                    "A precondition does not change the response for an unknown path")
                            .source(rfc9110("13.2.1"))
                            .after(NOWHERE.accept("*/*"), statusBelow(600))
                            .send("none-match", NOWHERE.accept("*/*").header("If-None-Match", "*"))
                            .send("match", NOWHERE.accept("*/*").header("If-Match", Template.OTHER_TAG))
                            .expect(
                                    statusBelow(600),
                                    Check.on(
                                            "the error as with no precondition",
                                            seen -> seen.earlier().orElseThrow().status() < 400
                                                    || seen.earlier()
                                                                    .orElseThrow()
                                                                    .status()
                                                            == seen.response().status(),
                                            seen -> new Check.Seen(
                                                    "status " + seen.response().status(),
                                                    new Aspect.Status(
                                                            0, seen.response().status()))))
                            .tolerate(Deviation.ODD_CONDITION_REFUSED, status(412)))
            .flatMap(rule -> with(Need.ANSWER, rule).stream())
            .toList();

    static final List<Template> FOR_EACH_RESOURCE = Stream.of(
                    statuses(),
                    HeaderRules.all(),
                    RevalidationRules.all(),
                    PreconditionRules.all(),
                    CodingRules.all(),
                    RangeRules.all(),
                    methods())
            .flatMap(rules -> rules)
            .flatMap(List::stream)
            .toList();

    private ProbeRules() {}

    /** The cases, with nothing filled in. */
    public static List<Case> templates() {
        return Stream.concat(FOR_EACH_RESOURCE.stream(), FOR_THE_ORIGIN.stream())
                .map(Template::blank)
                .toList();
    }

    /** Any answer to this shows that the server lives, whatever ails a resource. */
    public static Request signOfLife(String root) {
        return NOWHERE.at(root + NOWHERE.target()).accept("*/*");
    }

    private static Stream<List<Template>> statuses() {
        return Stream.of(
                with(
                        Need.ANSWER,
                        must(PLAIN, "A plain GET gives no server error")
                                .source(rfc9110("15.6"))
                                .send(GET)
                                .expect(statusBelow(500))),
                with(
                        Need.STATUS,
                        must(
                                        LISTED,
                                        "A listed resource has the status that it is listed with, or otherwise is not 404 or 410")
                                .source(rfc9110("15.5.5"))
                                .send(GET)
                                .expect(statusOtherThan(404, 410))),
                // RFC 9110 demands it, but most APIs send none so that a browser shows no dialog, and no client is
                // harmed.
                with(
                        Need.listed("a 401", status -> status == 401),
                        should("probe/challenge-on-401", "A 401 has a WWW-Authenticate header")
                                .source(rfc9110("15.5.2"))
                                .send(GET)
                                .expect(status(401), hasHeader("WWW-Authenticate"))),
                with(
                        Need.listed("a redirect", List.of(301, 302, 303, 307, 308)::contains),
                        should("probe/location-on-redirect", "A redirect has a Location")
                                .source(rfc9110("15.4"))
                                .send(GET)
                                .expect(statusBelow(400), hasHeader("Location"))));
    }

    private static Stream<List<Template>> methods() {
        return Stream.of(
                with(
                        Need.VALIDATORS,
                        should("probe/head-like-get", "HEAD gives the status, type and validators that GET does")
                                .source(rfc9110("9.3.2"))
                                .after(GET)
                                .send(head(RESOURCE))
                                .expect(
                                        status(200),
                                        sameOrAbsent("Content-Type"),
                                        sameOrAbsent("ETag"),
                                        sameOrAbsent("Last-Modified"))),
                with(
                        Need.HEAD,
                        must("probe/head-has-no-body", "The response to HEAD has no body")
                                .source(rfc9110("9.3.2"))
                                .send(head(RESOURCE))
                                .expect(noBody())),
                with(
                        Need.HEAD.withSteadyBody(),
                        must(
                                        "probe/head-content-length",
                                        "The response to HEAD has either no Content-Length or the Content-Length of GET")
                                .source(rfc9110("8.6"))
                                .after(GET)
                                .send(head(RESOURCE))
                                .expect(lengthOfFirstOrAbsent())),
                with(
                        Need.REFUSAL,
                        must("probe/allow-on-405", "A 405 has an Allow header")
                                .source(rfc9110("15.5.6"))
                                .send(request(REFUSED, RESOURCE))
                                .expect(status(405), hasHeader("Allow"))),
                with(
                        Need.NO_TRACE,
                        must(
                                        "probe/unusual-request",
                                        "An unusual but valid request gives no server error and no stack trace")
                                .source(rfc9110("15.6"))
                                .send("other-accept", GET.accept("application/x-unheard-of"))
                                .send("junk-accept", GET.accept("junk"))
                                .send("junk-language", GET.header("Accept-Language", "*;q=x, 12"))
                                .send("junk-tag", GET.header("If-None-Match", "unquoted, W/"))
                                .send("junk-content-type", GET.header("Content-Type", "junk"))
                                .send("far-range", GET.header("Range", "bytes=99999999999-"))
                                .send("every-coding", GET.header("Accept-Encoding", "gzip, deflate, br, zstd"))
                                .send("unknown-parameter", get(RESOURCE + "?dispatchkit=%C3%A9"))
                                .expect(statusBelow(500), noStackTrace())
                                .send("options", options(RESOURCE))
                                .expect(either(statusBelow(500), status(501)), noStackTrace())));
    }
}
