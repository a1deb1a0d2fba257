package dev.dispatchkit.suite.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.baseline.Baseline;
import dev.dispatchkit.suite.client.Client;
import dev.dispatchkit.suite.client.Tls;
import dev.dispatchkit.suite.http.BaseUrl;
import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.io.Glob;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.TextFiles;
import dev.dispatchkit.suite.report.ReportFolder;
import dev.dispatchkit.suite.result.Run;
import dev.dispatchkit.suite.result.Secrets;
import dev.dispatchkit.suite.result.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What every kind of run shares: the connection, the selection, the baseline and the reports. */
final class Session {
    private final Settings settings;
    private final Optional<Baseline> baseline;
    private final Optional<Baseline> toRewrite;

    /** Reads the user's files first, so that a mistake in them costs no run. */
    Session(Settings settings) {
        this.settings = settings;
        settings.reportDir.ifPresent(ReportFolder::prepare);
        if (settings.insecure && settings.cacert.isPresent()) {
            throw new NoVerdictException("Give --cacert or --insecure, not both.");
        }
        baseline = settings.baseline.map(Baseline::read);
        toRewrite = settings.baselineToWrite.map(Baseline::readIfPresent);
    }

    Client client(BaseUrl base) {
        return new Client(base, headers(base), settings.timeout, tls());
    }

    /** For another origin than the one that the user's headers are meant for. */
    Client clientWithoutHeaders(BaseUrl base) {
        return new Client(base, Headers.NONE, settings.timeout, tls());
    }

    private Tls.Handshake tls() {
        return settings.insecure
                ? Tls.insecure()
                : settings.cacert.map(Tls::trusting).orElseGet(Tls::standard);
    }

    Secrets secrets(BaseUrl base) {
        return new Secrets(headers(base), List.of(base.userInfo().replaceFirst("^[^:]*:?", "")));
    }

    private Headers headers(BaseUrl base) {
        if (base.userInfo().isEmpty() || settings.headers.has("Authorization")) {
            return settings.headers;
        }
        String pair = base.userInfo().contains(":") ? base.userInfo() : base.userInfo() + ":";
        return settings.headers.with(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }

    <T> List<T> select(List<T> all, Function<T, String> id) {
        List<T> selected = settings.shard.of(Selection.of(all, id, settings.only));
        if (selected.isEmpty()) {
            throw new NoVerdictException("Shard " + settings.shard + " has no case. Use fewer shards.");
        }
        return selected;
    }

    /** The options that a repeat of one case needs as well. Headers are left out, being secret. */
    List<String> arguments(List<String> target) {
        List<String> arguments = new ArrayList<>(target);
        settings.profile.ifPresent(profile -> arguments.addAll(List.of("--profile", profile.name())));
        settings.cacert.ifPresent(file -> arguments.addAll(List.of("--cacert", file.toString())));
        if (settings.insecure) {
            arguments.add("--insecure");
        }
        return arguments;
    }

    List<String> selection() {
        return settings.only.stream().map(Glob::toString).toList();
    }

    /** One baseline can serve both commands, and probes of different URLs. */
    static Baseline.Known known(List<String> ids) {
        return new Baseline.Known(ids, glob -> Selection.isForProbe(glob) || Selection.isForCheck(glob));
    }

    /** Applies the baseline, rewrites it if asked and if the run has a verdict, and writes the reports. */
    Run finish(Run judged, List<String> allIds) {
        Baseline.Known ids = known(allIds);
        Run run = baseline.map(accepted -> accepted.apply(judged, ids)).orElse(judged);
        if (toRewrite.isPresent() && run.verdict() != Verdict.NONE) {
            Path file = settings.baselineToWrite.orElseThrow();
            TextFiles.write(file, toRewrite.get().updated(run, ids));
            run = Baseline.read(file).apply(judged, ids);
        }
        if (settings.reportDir.isPresent()) {
            ReportFolder.write(run, settings.reportDir.get());
        }
        return run;
    }
}
