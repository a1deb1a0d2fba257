package dev.dispatchkit.cli;

import dev.dispatchkit.suite.run.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that gives a verdict. */
final class RunOptions {
    @Option(
            names = "--only",
            paramLabel = "GLOB",
            description = "Run only these cases: a topic, a rule, a case or a glob. Repeat it, or use commas.")
    List<String> only = new ArrayList<>();

    @Option(names = "--strict", description = "Make warnings red.")
    boolean strict;

    @Option(names = "--baseline", paramLabel = "FILE", description = "Take the failures that the file lists as known.")
    @Nullable
    Path baseline;

    @Option(
            names = "--write-baseline",
            paramLabel = "FILE",
            description = "Record today's failures in the file, and keep its reasons.")
    @Nullable
    Path writeBaseline;

    @Option(
            names = "--report-dir",
            paramLabel = "DIR",
            description = "Write report.json, junit.xml, report.html and summary.md there.")
    @Nullable
    Path reportDir;

    @Option(
            names = "--header",
            paramLabel = "'Name: value'",
            description = "Send this header with every request. Its value appears in no output.")
    List<String> headers = new ArrayList<>();

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "The deadline for each request (default: 10, and 60 with --app).")
    @Nullable
    String timeout;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "Wait this long for the server to come up (default: 0; 120 with --app or --start).")
    @Nullable
    String wait;

    @Option(names = "--jobs", paramLabel = "N", description = "Cases to run at the same time (default: 4).")
    @Nullable
    Integer jobs;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Run part I of N. 'dispatchkit report' merges the parts.")
    @Nullable
    String shard;

    @Option(
            names = "--cacert",
            paramLabel = "FILE",
            description = "Trust only the certificates in this PEM or DER file.")
    @Nullable
    Path cacert;

    @Option(
            names = "--cert",
            paramLabel = "FILE",
            description =
                    "Show this client certificate, in PEM or PKCS 12. A password is taken from DISPATCHKIT_CERT_PASSWORD.")
    @Nullable
    Path cert;

    @Option(
            names = "--key",
            paramLabel = "FILE",
            description = "The certificate's key, in PEM, if that is in a file of its own.")
    @Nullable
    Path key;

    @Option(names = "--rate", paramLabel = "N", description = "Send at most N requests a second.")
    @Nullable
    String rate;

    @Option(names = "--insecure", description = "Accept any certificate.")
    boolean insecure;

    @Option(names = "--verbose", description = "List every case, and show the wire for failures and warnings.")
    boolean verbose;

    Settings settings() {
        Settings settings = new Settings();
        only.forEach(settings::only);
        headers.forEach(settings::header);
        settings.strict(strict);
        settings.insecure(insecure);
        Optional.ofNullable(baseline).ifPresent(settings::baseline);
        Optional.ofNullable(writeBaseline).ifPresent(settings::writeBaseline);
        Optional.ofNullable(reportDir).ifPresent(settings::reportDir);
        Optional.ofNullable(timeout).ifPresent(value -> settings.timeout(Settings.seconds(value, "--timeout")));
        Optional.ofNullable(wait).ifPresent(value -> settings.waitFor(Settings.seconds(value, "--wait")));
        Optional.ofNullable(jobs).ifPresent(settings::jobs);
        Optional.ofNullable(shard).ifPresent(settings::shard);
        Optional.ofNullable(cacert).ifPresent(settings::cacert);
        Optional.ofNullable(cert).ifPresent(settings::cert);
        Optional.ofNullable(key).ifPresent(settings::key);
        Optional.ofNullable(rate).ifPresent(settings::rate);
        return settings;
    }
}
