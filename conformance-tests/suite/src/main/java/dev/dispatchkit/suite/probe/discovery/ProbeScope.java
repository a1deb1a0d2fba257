package dev.dispatchkit.suite.probe.discovery;

import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What the user says of a probe's resources.
 *
 * @param values for the parameters of an OpenAPI document, by name
 */
public record ProbeScope(Map<String, List<String>> values, List<Glob> excluded) {

    public static final ProbeScope ALL = new ProbeScope(Map.of(), List.of());

    /** From the words of {@code --param} and {@code --exclude}. No message quotes a value, which may be a credential. */
    public static ProbeScope of(List<String> params, List<String> excludes) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String param : params) {
            if (param.indexOf('=') < 1) {
                throw new NoVerdictException("--param takes NAME=VALUE.");
            }
            values.computeIfAbsent(param.split("=", 2)[0].strip(), name -> new ArrayList<>())
                    .add(param.split("=", 2)[1]);
        }
        if (excludes.stream().anyMatch(glob -> !glob.matches("(?s)[/*].*"))) {
            throw new NoVerdictException(
                    "--exclude takes a path or a glob that starts with / or *, such as '/admin/*'.");
        }
        return new ProbeScope(values, excludes.stream().map(Glob::new).toList());
    }

    /** A path may be written as it is sent or as its source has it, with or without the application's own path. */
    static boolean covers(Glob glob, Target target, String root) {
        String path = target.request().path();
        return Stream.of(path, Escapes.decoded(path), root + target.template())
                .flatMap(whole -> Stream.of(whole, whole.startsWith(root) ? whole.substring(root.length()) : whole))
                .anyMatch(glob::matches);
    }

    /** Without the globs that are meant for other requests than these. */
    public ProbeScope matchingIn(Targets targets) {
        return new ProbeScope(
                values,
                excluded.stream()
                        .filter(glob -> targets.all().stream().anyMatch(target -> covers(glob, target, targets.root())))
                        .toList());
    }
}
