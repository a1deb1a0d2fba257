package dev.dispatchkit.suite.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dispatchkit.suite.app.launch.App;
import dev.dispatchkit.suite.app.launch.Extent;
import dev.dispatchkit.suite.app.launch.ServerProcess;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.contract.Contract;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.Tls;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import dev.dispatchkit.suite.core.result.Reason;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.RepeatCommand;
import dev.dispatchkit.suite.probe.discovery.Target;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Routes, probe and check, or some of them, with one start, one verdict and one set of reports. */
public final class Gate {

    private final Settings settings;
    private final Plan plan;
    private final Session session;
    private final Progress progress;
    private final Consumer<String> out;
    private final CatalogScope catalogScope;
    private List<Case> offered = List.of();

    private Gate(Settings settings, Plan plan, Session session, Progress progress, Consumer<String> out) {
        this.settings = settings;
        this.plan = plan;
        this.session = session;
        this.progress = progress;
        this.out = out;
        this.catalogScope = CatalogScope.of(plan, settings);
    }

    /**
     * Validates the options, and reads the files that every kind of run needs.
     *
     * @param out gets the text that is no part of the verdict: the way of each request that was asked about
     */
    public static Gate prepare(Options options, Progress progress, Consumer<String> out) {
        Settings settings = new Settings(options);
        Plan plan = Plan.of(options);
        return new Gate(settings, plan, Session.open(settings), progress, out);
    }

    /** Judges the built file or the server that the options name. */
    public Run run() throws InterruptedException {
        Options options = settings.options;
        if (options.has(Option.APP)) {
            return on(options.path(Option.APP).orElseThrow(), options.all(Option.ARGUMENTS));
        }
        String url = options.text(Option.URL).orElseThrow();
        return plan.fromOutside() ? fromOutside(url, options.text(Option.START)) : against(url, options.token());
    }

    /** Starts the built file with the fixture added, and stops it with all its children. */
    private Run on(Path file, List<String> arguments) throws InterruptedException {
        RoutesRun.Inputs inputs = RoutesRun.Inputs.read(plan, Optional.empty());
        // Parsing YAML takes a while, in which the application can be starting. An older lock decides how it is
        // started.
        Optional<RoutesRun> early =
                plan.lock().filter(LockFile::isOfNewestFormat).isPresent()
                        ? Optional.empty()
                        : Optional.of(RoutesRun.prepare(session, plan, inputs));
        plan.paths().ifPresent(list -> TextFiles.readCommented(list, "the list of paths"));
        session.trustOwnProcess();
        progress.begin(() -> "Starting the application");
        try (App app = start(file, arguments, early, inputs)) {
            RoutesRun routes = early.orElseGet(() -> RoutesRun.prepare(session, plan, inputs));
            warmUp();
            routes.rehearse();
            BaseUrl base = app.await(session.patience(true));
            ServerUnderTest site = ServerUnderTest.of(base, app);
            try {
                return judge(site, routes);
            } catch (NoVerdictException e) {
                throw app.ending()
                        .map(session.secrets(site)::scrub)
                        .map(NoVerdictException::new)
                        .orElse(e);
            }
        }
    }

    /** A damaged lock is reported before a file that cannot be started. */
    private App start(Path file, List<String> arguments, Optional<RoutesRun> early, RoutesRun.Inputs inputs) {
        try {
            return App.start(
                    file,
                    arguments,
                    catalogScope.extent(),
                    early.map(RoutesRun::looksIntoRest).orElse(true));
        } catch (NoVerdictException e) {
            if (early.isEmpty()) {
                RoutesRun.prepare(session, plan, inputs);
            }
            throw e;
        }
    }

    /** Against a server that has the fixture, and this token. */
    private Run against(String url, String token) throws InterruptedException {
        if (!token.matches("[!-~]+")) {
            throw new NoVerdictException("The token must be printable ASCII, with no space.");
        }
        BaseUrl base = BaseUrl.parse(url);
        warmUp();
        return judge(
                ServerUnderTest.at(base, token),
                RoutesRun.prepare(session, plan, RoutesRun.Inputs.read(plan, Optional.of(base))));
    }

    /** Against any server, by its real answers. The shell command starts it, if there is one. */
    private Run fromOutside(String url, Optional<String> start) throws InterruptedException {
        if (!plan.probes() && plan.requests().httpFile().isEmpty()) {
            throw new NoVerdictException(
                    "There are no requests to send to " + BaseUrl.parse(url) + ". Give --requests, --paths or --openapi"
                            + (start.isPresent() ? "." : "; or, if it has the fixture, --token or DISPATCHKIT_TOKEN."));
        }
        if (plan.requests().fetch()
                || !plan.requests().roles().isEmpty()
                || !plan.asks().isEmpty()
                || settings.has(Option.FULL)
                || settings.has(Option.ALL_COMBINATIONS)) {
            throw new NoVerdictException(
                    "--fetch, --role, --ask and --full need the fixture: --app, or a URL with --token.");
        }
        BaseUrl base = BaseUrl.parse(url);
        RoutesRun routes = RoutesRun.prepare(session, plan, RoutesRun.Inputs.read(plan, Optional.of(base)));
        plan.paths().ifPresent(list -> Targets.listed(url, list, false));
        warmUp();
        progress.begin(() -> "Waiting for the server");
        try (ServerProcess server =
                start.map(command -> ServerProcess.start(command, base)).orElse(null)) {
            ServerUnderTest site = server == null ? ServerUnderTest.at(base, "") : ServerUnderTest.of(base, server);
            session.await(site, session.client(site), Request.get("/"), ProbeRun::requireUpstream);
            return judge(site, routes);
        }
    }

    /** What can be done while the application starts: mistakes in the options show, and the client's classes load. */
    private void warmUp() {
        settings.only.stream()
                .filter(glob -> !(plan.judgesRoutes() && Selection.isForRoutes(glob))
                        && !(plan.checks() && (Selection.isForCheck(glob) || Selection.isForProbe(glob))))
                .findFirst()
                .ifPresent(glob -> {
                    throw Selection.unmatched(glob);
                });
        offered = catalogScope.cases();
        if (catalogScope != CatalogScope.NONE) {
            Contract.routes();
            settings.baseline.ifPresent(any -> Catalog.cases());
            Tls.insecure();
        }
        if (catalogScope.extent() == Extent.WHOLE) {
            Client.warmUp();
        }
        Json.parse("{}");
    }

    private Run judge(ServerUnderTest site, RoutesRun routes) throws InterruptedException {
        PartialResult found = PartialResult.of(List.of(), List.of());
        UnaryOperator<Run> withLock = UnaryOperator.identity();
        ProbeRun probe = new ProbeRun(settings, session, progress);
        Optional<Targets> targets = Optional.empty();
        boolean servesFixture = true;
        if (plan.fromOutside()) {
            Map<Coverage.Source, Targets> sources = sources(probe, site);
            targets = within(sources.values().stream());
            Set<String> locked = sources.keySet().stream()
                    .filter(routes::records)
                    .flatMap(option -> requireNonNull(sources.get(option)).all().stream())
                    .map(one -> one.request().target())
                    .collect(toSet());
            List<Target> all = targets.map(Targets::all).orElse(List.of());
            progress.begin(() -> "Sending requests");
            RoutesRun.Result result = routes.judgeFromOutside(
                    site,
                    all,
                    all.stream()
                            .filter(one -> locked.contains(one.request().target()))
                            .toList());
            found = result.found();
            withLock = run -> routes.conclude(result.snapshot(), run);
        } else if (plan.judgesRoutes()) {
            RoutesRun.Result result = routes.judge(site, settings.headers, progress, out);
            found = result.found();
            withLock = run -> routes.conclude(result.snapshot(), run);
            servesFixture = result.servesFixture();
            targets = within(sources(probe, site).values().stream());
        }
        if (targets.isPresent() && plan.judgesProbe()) {
            found = found.and(probe.judge(targets.get(), () -> {}).excused(found.setup()));
        }
        if (catalogScope != CatalogScope.NONE && (catalogScope != CatalogScope.APPLICATION || servesFixture)) {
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
        progress.begin(() -> "Finishing");
        return session.finish(site.base().toString(), RepeatCommand.ofCase(settings.options), found, withLock);
    }

    /** What the routes have shown is not lost if the fixture cannot be reached through the application's filters. */
    private PartialResult check(ServerUnderTest site) throws InterruptedException {
        FixtureCheck check = new FixtureCheck(settings, session, progress);
        List<Case> cases = check.select(offered);
        if (cases.isEmpty()) {
            return PartialResult.of(List.of(), List.of());
        }
        try {
            return check.judge(site, cases, catalogScope == CatalogScope.APPLICATION);
        } catch (NoVerdictException e) {
            if (!plan.judgesRoutes()) {
                throw e;
            }
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            return PartialResult.of(
                    cases.stream()
                            .map(one -> CaseResult.unjudged(one, Reason.Kind.NO_ANSWER.with(cause), List.of()))
                            .toList(),
                    List.of());
        }
    }

    /** A document may be named by its path on the server, whose port the user does not know. */
    private Map<Coverage.Source, Targets> sources(ProbeRun probe, ServerUnderTest site) throws InterruptedException {
        String url = site.base().withUserInfo();
        Map<Coverage.Source, Targets> byOption = new LinkedHashMap<>();
        if (plan.openapi().isPresent()) {
            String place = plan.openapi().get();
            byOption.put(
                    Coverage.Source.OPENAPI,
                    probe.described(
                            Optional.of(url),
                            place.startsWith("/") && !new File(place).exists() ? site.base() + place : place,
                            plan.scope()));
        }
        plan.paths().ifPresent(file -> byOption.put(Coverage.Source.PATHS, Targets.listed(url, file, site.launched())));
        return byOption;
    }

    private Optional<Targets> within(Stream<Targets> sources) {
        return sources.reduce(Targets::and)
                .map(all -> all.within(plan.requests().fetch() ? plan.scope().matchingIn(all) : plan.scope()));
    }
}
