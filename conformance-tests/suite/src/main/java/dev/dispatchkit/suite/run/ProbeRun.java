package dev.dispatchkit.suite.run;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.runner.Arrival;
import dev.dispatchkit.suite.check.runner.Runner;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Secrets;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import dev.dispatchkit.suite.options.RepeatCommand;
import dev.dispatchkit.suite.probe.Probe;
import dev.dispatchkit.suite.probe.ProbeRules;
import dev.dispatchkit.suite.probe.discovery.Documents;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import dev.dispatchkit.suite.probe.discovery.Target;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The rules that need no fixture, against any application. */
public final class ProbeRun {
    private final Settings settings;
    private final Session session;
    private final Progress progress;

    public static ProbeRun prepare(Options options, Progress progress) {
        Settings settings = new Settings(options);
        return new ProbeRun(settings, Session.open(settings), progress);
    }

    ProbeRun(Settings settings, Session session, Progress progress) {
        this.settings = settings;
        this.session = session;
        this.progress = progress;
    }

    /** Probes the resources that the options name. */
    public Run run() throws InterruptedException {
        Options options = settings.options;
        if (options.has(Option.PARAM) && !options.has(Option.OPENAPI)) {
            throw new NoVerdictException("--param needs --openapi.");
        }
        ProbeScope scope = ProbeScope.of(options.all(Option.PARAM), options.all(Option.EXCLUDE));
        return against(targets(options, scope).within(scope));
    }

    private Targets targets(Options options, ProbeScope scope) throws InterruptedException {
        List<String> urls = options.all(Option.URLS);
        Optional<Path> paths = options.path(Option.PATHS);
        Optional<String> openapi = options.text(Option.OPENAPI);
        if (urls.size() > 1 && (paths.isPresent() || openapi.isPresent())) {
            throw new NoVerdictException("With --paths or --openapi, give one URL: the application's base.");
        }
        if (urls.isEmpty() && (paths.isPresent() || openapi.isEmpty())) {
            throw new NoVerdictException(
                    paths.isEmpty()
                            ? "Give the URL of a resource to probe."
                            : "Give the application's base URL beside --paths.");
        }
        if (openapi.isEmpty()) {
            return paths.isEmpty() ? Targets.of(urls) : Targets.listed(urls.get(0), paths.get(), false);
        }
        Targets described = described(urls.stream().findFirst(), openapi.get(), scope);
        return paths.isEmpty() ? described : described.and(Targets.listed(urls.get(0), paths.get(), false));
    }

    /**
     * The operations of an OpenAPI document.
     *
     * @param url the application's; may be left out if the document is at a URL of the same origin
     */
    Targets described(Optional<String> url, String location, ProbeScope scope) throws InterruptedException {
        if (!Targets.isUrl(location)) {
            String base = url.orElseThrow(
                    () -> new NoVerdictException(
                            "Give the application's URL too. dispatchkit never contacts the servers that an OpenAPI document names."));
            return Targets.described(base, Documents.in(Path.of(location)), scope, settings.headers);
        }
        BaseUrl home = Targets.originOf(location);
        String name = home + Targets.pathOf(location).replaceFirst("\\?.*", "");
        Optional<BaseUrl> own = url.map(Targets::originOf)
                .or(() -> Optional.of(home))
                .filter(origin -> origin.origin().equals(home.origin()));
        Client client = (own.isPresent() ? session.client(own.get()) : session.clientWithoutHeaders(home))
                .withBodyLimit(TextFiles.MAX_BYTES)
                .polite();
        String document = Arrival.of(
                client,
                Request.get(Targets.pathOf(location)),
                exchange -> text(requireNonNull(exchange.response()), name),
                patience(),
                () -> {});
        String folder = Targets.pathOf(location).replaceFirst("[^/?]*(\\?.*)?$", "");
        return Targets.described(
                url.orElseGet(() -> location.replaceFirst("(?s)(://[^/?#]*).*", "$1")),
                new Documents(name, document, path -> beside(client, folder, path)),
                scope,
                settings.headers);
    }

    private static String beside(Client client, String folder, String path) {
        try {
            String target = URI.create("/" + Targets.pathOf(folder + path).replaceFirst("^/+", ""))
                    .normalize()
                    .toString();
            return text(requireNonNull(client.sendInBulk(Request.get(target)).response()), path);
        } catch (NoAnswerException e) {
            throw new NoVerdictException("Cannot read " + path + ": " + e.getMessage() + ".");
        }
    }

    private static String text(Response response, String name) {
        if (response.status() != 200 || response.isCut()) {
            throw new NoVerdictException("Cannot read the OpenAPI document " + name + ": "
                    + (response.isCut()
                            ? "it may hold " + (TextFiles.MAX_BYTES >> 20) + " MiB at most."
                            : "it answered " + response.status() + "."));
        }
        return TextFiles.decode(response.bytes(), name);
    }

    public Run against(Targets targets) throws InterruptedException {
        PartialResult found = judge(targets, session::requireSelection);
        Secrets secrets = session.secrets(targets.origin(), List.of());
        List<String> arguments = RepeatCommand.ofProbedCase(
                settings.options, targets.arguments(), word -> QuerySecrets.masked(secrets.scrub(word)));
        return session.finish(targets.origin() + targets.root(), arguments, found);
    }

    PartialResult judge(Targets targets, Runnable onceSelected) throws InterruptedException {
        List<Probe.Planned> all = Probe.plan(targets);
        List<Probe.Planned> plan = session.select(all, Probe.Planned::id);
        onceSelected.run();
        Client client = session.client(targets.origin()).polite();
        Request signOfLife = ProbeRules.signOfLife(targets.root());
        await(client, targets, signOfLife);
        Probe probe = new Probe(
                client,
                new Runner(client, Profile.PROBE, settings.jobs, signOfLife),
                target -> session.secrets(targets.origin(), target.secrets()));
        List<CaseResult> results = probe.run(plan, progress.counter(plan.size()));
        return PartialResult.of(results, all.stream().map(Probe.Planned::id).toList())
                .withNotices(probe.notices());
    }

    /** For the first resource. If that is one of several and never comes, it is enough that the server answers at all. */
    private void await(Client client, Targets targets, Request signOfLife) throws InterruptedException {
        Request first = targets.all().stream()
                .filter(target -> target.obstacle().isEmpty() && target.status() < 500)
                .map(Target::request)
                .findFirst()
                .orElse(signOfLife);
        try {
            Arrival.of(client, first, ProbeRun::requireUpstream, patience(), () -> {});
        } catch (NoVerdictException e) {
            try {
                if (targets.all().size() == 1) {
                    throw e;
                }
                requireUpstream(client.sendInBulk(signOfLife));
            } catch (NoAnswerException also) {
                throw e;
            }
        }
    }

    static Exchange requireUpstream(Exchange exchange) {
        int status = requireNonNull(exchange.response()).status();
        if (status >= 502 && status <= 504) {
            throw new NoVerdictException(
                    "The server is not ready, or a proxy cannot reach it: the first resource answered " + status
                            + ". Use --wait to give it time.");
        }
        return exchange;
    }

    private Duration patience() {
        return session.patience(false);
    }
}
