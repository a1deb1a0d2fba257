package dev.dispatchkit.suite.probe;

import dev.dispatchkit.suite.check.rule.Answers;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import dev.dispatchkit.suite.check.rule.Step;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.HttpDates;
import dev.dispatchkit.suite.core.http.Request;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A case for any resource. The words in angle brackets are filled in for each. */
record Template(Need need, Case blank) {

    static final String RESOURCE = "<resource>";
    static final String OTHER_STRENGTH = "<the ETag, weak if it was strong and strong if it was weak>";
    static final String DAY_BEFORE = "<a day before Last-Modified>";
    static final String AS_RFC_850 = "<Last-Modified in the form of RFC 850>";
    static final String AS_ASCTIME = "<Last-Modified in the form of asctime>";
    static final String REVALIDATION = "<a precondition that gets 304>";
    static final String REFUSED = "<a safe method that gets 405>";

    static final Request GET = Request.get(RESOURCE);
    static final String OTHER_TAG = "\"dispatchkit-stale\"";
    static final String TAG = Request.received("ETag");
    static final String DATE = Request.received("Last-Modified");

    static List<Template> with(Need need, RuleBuilder rule) {
        return rule.cases().stream().map(blank -> new Template(need, blank)).toList();
    }

    Case fittedTo(Resource resource, String id) {
        int listed = resource.target.status();
        boolean isListed = listed != 0 && blank.rule().id().equals(ProbeRules.LISTED);
        return with(
                id,
                step -> new Step(
                        fit(step.request(), resource),
                        isListed ? Answers.status(listed) : step.expected(),
                        step.tolerances()));
    }

    /** For a case that is about no resource. */
    Case below(String root) {
        return with(
                blank.id(),
                step -> new Step(
                        step.request().at(root + step.request().target()), step.expected(), step.tolerances()));
    }

    private Case with(String id, UnaryOperator<Step> change) {
        return new Case(
                id,
                blank.rule(),
                blank.needs(),
                blank.timing(),
                blank.setUp().map(change),
                blank.steps().stream().map(change).toList(),
                Optional.empty(),
                Case.Origin.TABLED);
    }

    private static Request fit(Request blank, Resource resource) {
        Request own = resource.target.request();
        String query = blank.target().substring(RESOURCE.length());
        Stream<Headers.Line> given =
                own.headers().lines().stream().filter(line -> !blank.headers().has(line.name()));
        return new Request(
                blank.method().equals(REFUSED) ? resource.refusedMethod().orElseThrow() : blank.method(),
                own.target() + (own.target().contains("?") ? query.replace('?', '&') : query),
                new Headers(Stream.concat(
                                given, blank.headers().lines().stream().map(line -> fit(line, resource)))
                        .toList()),
                "");
    }

    private static Headers.Line fit(Headers.Line line, Resource resource) {
        if (line.name().equals(REVALIDATION)) {
            return resource.revalidation().orElseThrow();
        }
        return new Headers.Line(
                line.name(),
                switch (line.value()) {
                    case OTHER_STRENGTH ->
                        resource.tag().startsWith("W/") ? resource.tag().substring(2) : "W/" + resource.tag();
                    case DAY_BEFORE ->
                        HttpDates.format(resource.modified().orElseThrow().minus(Duration.ofDays(1)));
                    case AS_RFC_850 ->
                        HttpDates.format(resource.modified().orElseThrow(), "EEEE, dd-MMM-uu HH:mm:ss 'GMT'");
                    case AS_ASCTIME -> HttpDates.format(resource.modified().orElseThrow(), "EEE MMM ppd HH:mm:ss uuuu");
                    default -> line.value();
                });
    }
}
