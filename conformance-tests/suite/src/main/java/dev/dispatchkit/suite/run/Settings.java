package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.QuerySecrets;
import dev.dispatchkit.suite.core.result.Shard;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The options of a run. The command line and the JUnit entry both fill them in, so each is validated here, once. */
public final class Settings {

    private static final Duration LONGEST = Duration.ofDays(1);
    private static final int MAX_JOBS = 64;

    final List<Glob> only = new ArrayList<>();
    boolean strict;
    boolean full;
    boolean core;
    boolean allCombinations;
    Headers headers = Headers.NONE;
    Optional<Duration> timeout = Optional.empty();
    Optional<Duration> wait = Optional.empty();
    int jobs = 4;
    Shard shard = Shard.WHOLE;
    Optional<Profile> profile = Optional.empty();
    Optional<Path> baseline = Optional.empty();
    Optional<Path> baselineToWrite = Optional.empty();
    Optional<Path> reportDir = Optional.empty();
    Optional<Path> cacert = Optional.empty();
    boolean insecure;
    Optional<Path> cert = Optional.empty();
    Optional<Path> key = Optional.empty();
    double rate;

    /** Adds patterns, which may be separated by commas. */
    public void only(String globs) {
        for (String glob : globs.split(",", -1)) {
            if (glob.isBlank()) {
                throw new NoVerdictException(
                        "--only has an empty pattern. Give a topic, a rule id or a glob, such as 'conditional/*'.");
            }
            only.add(new Glob(QuerySecrets.masked(glob.strip())));
        }
    }

    public void core(boolean value) {
        core = value;
    }

    public void full(boolean value) {
        full = value;
    }

    public void allCombinations(boolean value) {
        allCombinations = value;
    }

    public void strict(boolean value) {
        strict = value;
    }

    public void header(String text) {
        Headers.Line line = Headers.Line.parse(text, "--header");
        headers = headers.with(line.name(), line.value());
    }

    public void timeout(Duration value) {
        if (value.toMillis() <= 0 || value.compareTo(LONGEST) > 0) {
            throw new NoVerdictException("--timeout must be more than 0 seconds, and at most a day.");
        }
        timeout = Optional.of(value);
    }

    public void waitFor(Duration value) {
        if (value.isNegative() || value.compareTo(LONGEST) > 0) {
            throw new NoVerdictException("--wait must be 0 seconds or more, and at most a day.");
        }
        wait = Optional.of(value);
    }

    public void jobs(int value) {
        if (value < 1 || value > MAX_JOBS) {
            throw new NoVerdictException("--jobs must be from 1 to " + MAX_JOBS + ".");
        }
        jobs = value;
    }

    public void shard(String value) {
        shard = Shard.parse(value);
    }

    public void profile(String name) {
        profile = Optional.of(Profile.named(name)
                .orElseThrow(() -> new NoVerdictException(
                        "There is no profile '" + name + "'. The profiles are " + Profile.names() + ".")));
    }

    public void baseline(Path file) {
        baseline = Optional.of(named(file, "--baseline"));
    }

    public void writeBaseline(Path file) {
        baselineToWrite = Optional.of(named(file, "--write-baseline"));
    }

    public void reportDir(Path folder) {
        reportDir = Optional.of(named(folder, "--report-dir"));
    }

    public void cacert(Path file) {
        cacert = Optional.of(named(file, "--cacert"));
    }

    public void cert(Path file) {
        cert = Optional.of(named(file, "--cert"));
    }

    public void key(Path file) {
        key = Optional.of(named(file, "--key"));
    }

    public void rate(String perSecond) {
        rate = perSecond.strip().matches("\\d{1,9}(\\.\\d{1,3})?") ? Double.parseDouble(perSecond) : 0;
        if (rate == 0) {
            throw new NoVerdictException(
                    "--rate takes a number of requests a second, above 0, and not '" + perSecond + "'.");
        }
    }

    public void insecure(boolean value) {
        insecure = value;
    }

    /** A number of seconds, which may have a fraction. */
    public static Duration seconds(String text, String option) {
        if (!text.strip().matches("-?[0-9]{1,9}(\\.[0-9]+)?")) {
            throw new NoVerdictException(option + " takes a number of seconds, not '" + text + "'.");
        }
        return Duration.ofMillis(new BigDecimal(text.strip()).movePointRight(3).longValue());
    }

    private static Path named(Path path, String option) {
        if (path.toString().isBlank()) {
            throw new NoVerdictException(option + " has an empty path.");
        }
        return path;
    }
}
