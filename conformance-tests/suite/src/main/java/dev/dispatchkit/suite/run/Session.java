package dev.dispatchkit.suite.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.suite.app.send.Callers;
import dev.dispatchkit.suite.app.send.DryRuns;
import dev.dispatchkit.suite.app.send.Logins;
import dev.dispatchkit.suite.app.send.Transport;
import dev.dispatchkit.suite.check.catalog.Additions;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.catalog.routes.OwnRoutes;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.runner.Arrival;
import dev.dispatchkit.suite.core.baseline.Baseline;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.ClientCertificate;
import dev.dispatchkit.suite.core.client.Pace;
import dev.dispatchkit.suite.core.client.Tls;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.report.ReportFolder;
import dev.dispatchkit.suite.core.result.Run;
import dev.dispatchkit.suite.core.result.Secrets;
import dev.dispatchkit.suite.core.result.Verdict;
import dev.dispatchkit.suite.options.Option;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;

/** What every kind of run shares: the connection, the selection, the baseline and the reports. */
final class Session {
    private static final Duration START_WAIT = Duration.ofMinutes(2);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** A process of the run's own shares the machine, however busy that is. This only ends a run on one that hangs. */
    private static final Duration OWN_TIMEOUT = Duration.ofMinutes(1);

    private final Settings settings;
    private final Optional<Baseline> baseline;
    private final Optional<Baseline> toRewrite;

    private final Set<Glob> matched = new HashSet<>();
    private final List<Headers.Line> credentials = new ArrayList<>();
    private final Pace pace;
    private final KeyManager[] keys;
    private int offered;
    private boolean ownProcess;
    private UnaryOperator<Run> sparing = run -> run;

    private Session(Settings settings, KeyManager[] keys, Optional<Baseline> baseline, Optional<Baseline> toRewrite) {
        this.settings = settings;
        this.keys = keys;
        this.baseline = baseline;
        this.toRewrite = toRewrite;
        pace = new Pace(settings.rate);
        baseline.ifPresent(accepted -> spareSince(accepted.release(), settings.baseline.orElseThrow()));
    }

    /** Prepares the report folder and reads the user's files. This comes first, so that a mistake in them costs no run. */
    static Session open(Settings settings) {
        settings.reportDir.ifPresent(ReportFolder::prepare);
        if (settings.has(Option.INSECURE) && settings.cacert.isPresent()) {
            throw new NoVerdictException("Give --cacert or --insecure, not both.");
        }
        if (settings.key.isPresent() && settings.cert.isEmpty()) {
            throw new NoVerdictException("--key needs --cert.");
        }
        KeyManager[] keys = settings.cert
                .map(file -> ClientCertificate.read(
                        file, settings.key, requireNonNullElse(System.getenv(ClientCertificate.PASSWORD), "")))
                .orElse(new KeyManager[0]);
        return new Session(
                settings,
                keys,
                settings.baseline.map(Baseline::read),
                settings.baselineToWrite.map(Baseline::readIfPresent));
    }

    /** Where there is no baseline, the lock tells which cases its owners have known. */
    void lockedBy(Release release, Path lock) {
        if (baseline.isEmpty()) {
            spareSince(release, lock);
        }
    }

    private void spareSince(Release release, Path file) {
        sparing = run -> Baseline.spare(run, Additions.ALL, release, file);
    }

    private Duration timeout() {
        return settings.timeout.orElse(ownProcess ? OWN_TIMEOUT : TIMEOUT);
    }

    Client client(BaseUrl base) {
        return new Client(base, headers(base), timeout(), tls(keys)).at(pace);
    }

    /** For the fixture, which alone gets the token. */
    Client client(ServerUnderTest site) {
        return new Client(site.base(), headers(site), timeout(), tls(keys)).at(pace);
    }

    /** A dry run first goes without the user's headers, except for a proxy, since any of them may be a credential. */
    DryRuns.Connection forDryRuns(ServerUnderTest site, Edition edition) {
        Map<Boolean, List<Headers.Line>> lines =
                headers(site.base()).lines().stream().collect(Collectors.partitioningBy(Headers.Line::isHost));
        Headers own = new Headers(lines.getOrDefault(true, List.of())).with(Protocol.TOKEN_HEADER, site.token());
        return new DryRuns.Connection(
                Transport.of(new Client(site.base(), own, timeout(), tls(keys)).at(pace))
                        .asking(edition),
                site.launched() ? Headers.NONE : new Headers(lines.getOrDefault(false, List.of())),
                !site.launched(),
                settings.jobs);
    }

    /** From here on, their credentials are in no output. */
    Logins logIn(Callers callers, BaseUrl root, Edition edition) {
        return callers.logIn(
                root.toString(),
                settings.timeout.orElse(OWN_TIMEOUT),
                headers -> credentials.addAll(headers.lines()),
                edition == Edition.WHOLE);
    }

    /** The headers of {@code --header}. */
    Headers usersHeaders() {
        return settings.headers;
    }

    Secrets secrets(ServerUnderTest site) {
        return new Secrets(
                new Headers(Stream.concat(headers(site).lines().stream(), credentials.stream())
                        .toList()),
                List.of(site.base().userInfo().replaceFirst("^[^:]*:?", "")));
    }

    private Headers headers(ServerUnderTest site) {
        Headers given = headers(site.base());
        return site.token().isEmpty() ? given : given.with(Protocol.TOKEN_HEADER, site.token());
    }

    /** From here on, any certificate will do: the server is a process of this run, on loopback. */
    void trustOwnProcess() {
        ownProcess = true;
    }

    /** Waits until the reader takes an answer. A server that the run has started gets time, and its output is shown. */
    <T> T await(ServerUnderTest site, Client client, Request request, Function<Exchange, T> reader)
            throws InterruptedException {
        try {
            if (site.launched()) {
                // It has said that it is up, so only its port may lag, and a wrong answer is final.
                return reader.apply(Arrival.of(client, request, answer -> answer, patience(true), site.requireAlive()));
            }
            return Arrival.of(client, request, reader, patience(site.server().isPresent()), site.requireAlive());
        } catch (NoVerdictException e) {
            throw new NoVerdictException(
                    secrets(site).scrub(e.getMessage() + site.lastOutput().get()));
        }
    }

    Duration patience(boolean started) {
        return settings.wait.orElse(started ? START_WAIT : Duration.ZERO);
    }

    /** For another origin than the one that the user's headers and certificate are meant for. */
    Client clientWithoutHeaders(BaseUrl base) {
        return new Client(base, Headers.NONE, timeout(), tls());
    }

    private Tls.Handshake tls(KeyManager... own) {
        return settings.has(Option.INSECURE) || ownProcess
                ? Tls.insecure(own)
                : settings.cacert.map(file -> Tls.trusting(file, own)).orElseGet(() -> Tls.standard(own));
    }

    Secrets secrets(BaseUrl base, List<String> more) {
        return new Secrets(
                headers(base),
                Stream.concat(Stream.of(base.userInfo().replaceFirst("^[^:]*:?", "")), more.stream())
                        .toList());
    }

    private Headers headers(BaseUrl base) {
        if (base.userInfo().isEmpty() || settings.headers.has("Authorization")) {
            return settings.headers;
        }
        String pair = base.userInfo().contains(":") ? base.userInfo() : base.userInfo() + ":";
        return settings.headers.with(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }

    /** Those that this run is to judge. The parts of a run share out their cases as if they were one list. */
    <T> List<T> select(List<T> all, Function<T, String> id) {
        List<T> selected = new ArrayList<>();
        for (T one : all) {
            List<Glob> matching = settings.only.stream()
                    .filter(pattern -> pattern.matches(id.apply(one)))
                    .toList();
            matched.addAll(matching);
            if ((settings.only.isEmpty() || !matching.isEmpty()) && settings.shard.takes(offered++)) {
                selected.add(one);
            }
        }
        return selected;
    }

    /** Once every part has selected. Each pattern must match something: a misspelt one beside a good one would go unnoticed. */
    void requireSelection() {
        settings.only.stream()
                .filter(pattern -> !matched.contains(pattern))
                .findFirst()
                .ifPresent(pattern -> {
                    throw Selection.unmatched(pattern);
                });
        if (offered < settings.shard.index()) {
            throw new NoVerdictException("Shard " + settings.shard + " has no case. Use fewer shards.");
        }
    }

    /**
     * One baseline can serve every command, and probes of different URLs. A finding on the routes has a case only while
     * it stands, so once the routes are asked about, a line that names none is stale.
     */
    static Baseline.Known known(String command, List<String> own) {
        Stream<Case> listed =
                List.of("check", "gate", "lock").contains(command) ? Catalog.cases().stream() : Stream.of();
        List<String> ids =
                Stream.concat(listed.map(Case::id), own.stream()).distinct().toList();
        boolean routes = ids.stream().anyMatch(id -> id.startsWith(OwnRoutes.TIE.id()));
        boolean lock = ids.stream().anyMatch(id -> id.startsWith(OwnRoutes.LOCK.id()));
        boolean rules = ids.stream().anyMatch(id -> id.startsWith(OwnRoutes.RULE.id()));
        return new Baseline.Known(
                ids,
                glob -> Selection.isForProbe(glob)
                        || Selection.isForCheck(glob)
                        || (glob.reaches(OwnRoutes.LOCK.id())
                                ? !lock
                                : glob.reaches(OwnRoutes.RULE.id()) ? !rules : !routes && Selection.isForRoutes(glob)));
    }

    /**
     * Applies the baseline, rewrites it if asked and if the run has a verdict, and writes the reports.
     *
     * @param arguments the words after the command's name that repeat the run
     */
    Run finish(String url, List<String> arguments, PartialResult found) {
        return finish(url, arguments, found, UnaryOperator.identity());
    }

    /** The same, with a last step before the reports, which excuses the defects that the lock has. */
    Run finish(String url, List<String> arguments, PartialResult found, UnaryOperator<Run> lastStep) {
        String command = settings.options.command().word();
        Run.Subject subject = new Run.Subject(
                command,
                url,
                arguments,
                found.implementation(),
                found.profile(),
                settings.only.stream().map(Glob::toString).toList(),
                settings.shard);
        Run judged = new Run(
                subject,
                settings.has(Option.STRICT),
                found.cases(),
                List.of(),
                found.diagnoses(),
                found.routes(),
                found.setup().inWords(),
                found.notices());
        Run run = baseline.map(accepted -> accepted.apply(judged, known(command, found.allIds())))
                .orElse(judged);
        if (toRewrite.isPresent() && run.verdict() != Verdict.NONE) {
            Baseline.Known ids = known(command, found.allIds());
            Path file = settings.baselineToWrite.orElseThrow();
            TextFiles.write(file, toRewrite.get().updated(run, ids));
            run = Baseline.read(file).apply(judged, ids);
        } else {
            run = sparing.apply(run);
        }
        run = lastStep.apply(run);
        if (settings.reportDir.isPresent()) {
            ReportFolder.write(run, settings.reportDir.get());
        }
        return run;
    }
}
