package dev.dispatchkit.suite.gate;

import dev.dispatchkit.suite.catalog.Catalog;
import dev.dispatchkit.suite.client.Client;
import dev.dispatchkit.suite.client.Tls;
import dev.dispatchkit.suite.contract.Contract;
import dev.dispatchkit.suite.discovery.Targets;
import dev.dispatchkit.suite.http.BaseUrl;
import dev.dispatchkit.suite.io.Json;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.TextFiles;
import dev.dispatchkit.suite.launch.App;
import dev.dispatchkit.suite.launch.Extent;
import dev.dispatchkit.suite.launch.ServerProcess;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import dev.dispatchkit.suite.result.Reason;
import dev.dispatchkit.suite.result.Run;
import dev.dispatchkit.suite.rule.Case;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Routes, probe and check, or some of them, with one start, one verdict and one set of reports. */
public final class Gate {

    private final Settings settings;
    private final Plan plan;
    private final Session session;
    private final Progress progress;
    private final Consumer<String> out;
    private final Breadth breadth;
    private List<Case> offered = List.of();

    /** @param out gets the text that is no part of the verdict: the way of each request that was asked about */
    public Gate(Settings settings, Plan plan, Progress progress, Consumer<String> out) {
        this.settings = settings;
        this.plan = plan;
        this.session = new Session(settings);
        this.progress = progress;
        this.out = out;
        this.breadth = Breadth.of(plan, settings);
    }

    /** Starts the built file with the fixture added, and stops it with all its children. */
    public Run on(Path file, List<String> arguments) throws InterruptedException {
        List<String> target = Site.naming(file, arguments);
        RoutesRun routes = new RoutesRun(session, plan, target, Optional.empty());
        plan.paths().ifPresent(list -> TextFiles.readCommented(list, "the list of paths"));
        session.trustOwnProcess();
        try (App app = App.start(file, arguments, breadth.extent())) {
            prepare();
            BaseUrl base = app.await(session.patience(true));
            Site site = Site.of(base, app, target);
            try {
                return run(site, routes);
            } catch (NoVerdictException e) {
                throw app.ending()
                        .map(session.secrets(site)::scrub)
                        .map(NoVerdictException::new)
                        .orElse(e);
            }
        }
    }

    /** Against a server that has the fixture, and this token. */
    public Run against(String url, String token) throws InterruptedException {
        if (!token.matches("[!-~]+")) {
            throw new NoVerdictException(
                    token.isEmpty()
                            ? "A URL needs --token, or DISPATCHKIT_TOKEN: the same as the server has. With --app, none is needed."
                            : "The token must be printable ASCII, with no space.");
        }
        BaseUrl base = BaseUrl.parse(url);
        List<String> target = List.of(base.toString());
        prepare();
        return run(Site.at(base, target, token), new RoutesRun(session, plan, target, Optional.of(base)));
    }

    /** What can be done while the application starts: mistakes in the options show, and the client's classes load. */
    private void prepare() {
        settings.only.stream()
                .filter(glob -> !(plan.surveys() && Selection.isForRoutes(glob))
                        && !(plan.checks() && (Selection.isForCheck(glob) || Selection.isForProbe(glob))))
                .findFirst()
                .ifPresent(glob -> {
                    throw Selection.unmatched(glob);
                });
        offered = breadth.cases();
        if (breadth != Breadth.NONE) {
            Contract.routes();
            settings.baseline.ifPresent(any -> Catalog.cases());
            Tls.insecure();
        }
        if (breadth.extent() == Extent.WHOLE) {
            Client.warmUp();
        }
        Json.parse("{}");
    }

    private Run run(Site site, RoutesRun routes) throws InterruptedException {
        Part found = Part.of(List.of(), List.of());
        if (plan.surveys()) {
            found = routes.judge(site, settings.headers, out);
        }
        if (plan.probes()) {
            ProbeRun probe = new ProbeRun(settings, session, progress);
            Targets targets = targets(probe, site);
            found = found.and(probe.judge(
                            targets.within(plan.asking().fetch() ? plan.scope().matchingIn(targets) : plan.scope()),
                            () -> {})
                    .excused(found.setup()));
        }
        if (breadth != Breadth.NONE) {
            found = found.and(check(site));
        } else {
            session.requireSelection();
        }
        site.server().ifPresent(ServerProcess::requireUninterrupted);
        if (found.cases().stream().anyMatch(result -> result.outcome() == Outcome.ERROR)) {
            found = found.diagnosed(site.ending().get().map(session.secrets(site)::scrub));
        }
        // The server can be stopping while the reports are written.
        site.server().ifPresent(ServerProcess::askToStop);
        List<String> target = new ArrayList<>(site.target());
        target.addAll(target.contains("--") ? target.indexOf("--") : target.size(), plan.arguments());
        return session.finish(plan.command(), site.base().toString(), target, found);
    }

    /** What the routes have shown is not lost if the fixture cannot be reached through the application's filters. */
    private Part check(Site site) throws InterruptedException {
        FixtureCheck check = new FixtureCheck(settings, session, progress);
        List<Case> cases = check.select(offered);
        if (cases.isEmpty()) {
            return Part.of(List.of(), List.of());
        }
        try {
            return check.judge(site, cases, breadth == Breadth.APPLICATION);
        } catch (NoVerdictException e) {
            if (!plan.surveys()) {
                throw e;
            }
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            return Part.of(
                    cases.stream()
                            .map(one -> CaseResult.unjudged(one, Reason.Kind.NO_ANSWER.with(cause), List.of()))
                            .toList(),
                    List.of());
        }
    }

    /** A document may be named by its path on the server, whose port the user does not know. */
    private Targets targets(ProbeRun probe, Site site) throws InterruptedException {
        String url = site.base().withUserInfo();
        Optional<Targets> listed = plan.paths().map(file -> Targets.listed(url, file, site.launched()));
        if (plan.openapi().isEmpty()) {
            return listed.orElseThrow();
        }
        String place = plan.openapi().get();
        Targets described = probe.described(
                Optional.of(url),
                place.startsWith("/") && !new File(place).exists() ? site.base() + place : place,
                plan.scope());
        return listed.map(described::and).orElse(described);
    }
}
