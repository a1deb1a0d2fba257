package dev.dispatchkit.suite.run;

import dev.dispatchkit.suite.app.collect.Sample;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a {@link Gate} is to ask.
 *
 * @param command {@code check}, {@code routes} or {@code gate}
 * @param asks requests whose whole way is to be told
 * @param fromOutside whether the server has no fixture, so that its real answers are all that is known of it
 */
public record Plan(
        String command,
        Optional<Path> lock,
        Optional<Path> lockToWrite,
        List<Sample> asks,
        Optional<Path> paths,
        Optional<String> openapi,
        ProbeScope scope,
        Asking asking,
        boolean fromOutside) {
    public static final Plan CHECK = new Plan(
            "check",
            Optional.empty(),
            Optional.empty(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            ProbeScope.ALL,
            Asking.NOTHING,
            false);

    boolean checks() {
        return !command.equals("routes");
    }

    boolean surveys() {
        return !command.equals("check");
    }

    /** Whether it has paths, which a gate probes and a run from outside locks. */
    boolean probes() {
        return paths.isPresent() || openapi.isPresent();
    }

    List<String> sources() {
        List<String> words = new ArrayList<>();
        paths.ifPresent(file -> words.addAll(List.of("--paths", file.toString())));
        openapi.ifPresent(place -> words.addAll(List.of("--openapi", place)));
        return words;
    }

    /** The options that a repeat of one case needs. */
    List<String> arguments() {
        List<String> words = new ArrayList<>();
        lock.ifPresent(file -> words.addAll(List.of("--lock", file.toString())));
        words.addAll(sources());
        words.addAll(scope.arguments());
        words.addAll(asking.arguments());
        return words;
    }
}
