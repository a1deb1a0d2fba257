package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Shard;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import dev.dispatchkit.suite.options.Option;
import dev.dispatchkit.suite.options.Options;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The options that every command shares, validated and parsed. An option that needs no parsing, such as a flag, is
 * read from {@link #options}.
 */
final class Settings {
    private static final Duration LONGEST = Duration.ofDays(1);
    private static final int DEFAULT_JOBS = 4;
    private static final int MAX_JOBS = 64;

    final Options options;
    final List<Glob> only;
    final Headers headers;
    final Optional<Path> baseline;
    final Optional<Path> baselineToWrite;
    final Optional<Path> reportDir;
    final Optional<Duration> timeout;
    final Optional<Duration> wait;
    final int jobs;
    final Shard shard;
    final Optional<Path> cacert;
    final Optional<Path> cert;
    final Optional<Path> key;
    final Optional<Profile> profile;

    /** Requests a second, or 0 for no limit. */
    final double rate;

    /** Throws {@link NoVerdictException} for the first value that is wrong. */
    Settings(Options options) {
        this.options = options;
        only = options.all(Option.ONLY).stream()
                .flatMap(globs -> Stream.of(globs.split(",", -1)))
                .map(Settings::glob)
                .toList();
        headers = new Headers(options.all(Option.HEADER).stream()
                .map(text -> Headers.Line.parse(text, Option.HEADER.flag()))
                .toList());
        if (headers.lines().stream()
                .anyMatch(line ->
                        line.name().matches("(?i)Authorization|Cookie|.*(key|token)") && line.lacksCredential())) {
            throw new NoVerdictException("--header has a credential with no value. Is a variable not set?");
        }
        if (options.text(Option.TOKEN).filter(String::isBlank).isPresent()) {
            throw new NoVerdictException("--token is empty. Is a variable not set?");
        }
        baseline = path(options, Option.BASELINE);
        baselineToWrite = path(options, Option.WRITE_BASELINE);
        reportDir = path(options, Option.REPORT_DIR);
        timeout = options.text(Option.TIMEOUT).map(Settings::timeout);
        wait = options.text(Option.WAIT).map(Settings::waitTime);
        jobs = options.text(Option.JOBS).map(Settings::jobs).orElse(DEFAULT_JOBS);
        shard = options.text(Option.SHARD).map(Shard::parse).orElse(Shard.WHOLE);
        cacert = path(options, Option.CACERT);
        cert = path(options, Option.CERT);
        key = path(options, Option.KEY);
        rate = options.text(Option.RATE).map(Settings::rate).orElse(0.0);
        profile = options.text(Option.PROFILE).map(Settings::profile);
    }

    boolean has(Option option) {
        return options.has(option);
    }

    private static Glob glob(String text) {
        if (text.isBlank()) {
            throw new NoVerdictException(
                    "--only has an empty pattern. Give a topic, a rule id or a glob, such as 'conditional/*'.");
        }
        return new Glob(QuerySecrets.masked(text.strip()));
    }

    private static Duration timeout(String text) {
        Duration value = seconds(text, Option.TIMEOUT.flag());
        if (value.toMillis() <= 0 || value.compareTo(LONGEST) > 0) {
            throw new NoVerdictException("--timeout must be more than 0 seconds, and at most a day.");
        }
        return value;
    }

    private static Duration waitTime(String text) {
        Duration value = seconds(text, Option.WAIT.flag());
        if (value.isNegative() || value.compareTo(LONGEST) > 0) {
            throw new NoVerdictException("--wait must be 0 seconds or more, and at most a day.");
        }
        return value;
    }

    private static int jobs(String text) {
        int value = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        if (value < 1 || value > MAX_JOBS) {
            throw new NoVerdictException("--jobs must be from 1 to " + MAX_JOBS + ".");
        }
        return value;
    }

    private static Profile profile(String name) {
        return Profile.named(name)
                .orElseThrow(() -> new NoVerdictException(
                        "There is no profile '" + name + "'. The profiles are " + Profile.names() + "."));
    }

    private static double rate(String perSecond) {
        double value = perSecond.strip().matches("\\d{1,9}(\\.\\d{1,3})?") ? Double.parseDouble(perSecond) : 0;
        if (value == 0) {
            throw new NoVerdictException(
                    "--rate takes a number of requests a second, above 0, and not '" + perSecond + "'.");
        }
        return value;
    }

    /** Parses a number of seconds, which may have a fraction. The name is the option as the user has spelt it. */
    static Duration seconds(String text, String name) {
        if (!text.strip().matches("-?[0-9]{1,9}(\\.[0-9]+)?")) {
            throw new NoVerdictException(name + " takes a number of seconds, not '" + text + "'.");
        }
        return Duration.ofMillis(new BigDecimal(text.strip()).movePointRight(3).longValue());
    }

    private static Optional<Path> path(Options options, Option option) {
        if (options.text(option).filter(String::isBlank).isPresent()) {
            throw new NoVerdictException(option.flag() + " has an empty path.");
        }
        return options.path(option);
    }
}
