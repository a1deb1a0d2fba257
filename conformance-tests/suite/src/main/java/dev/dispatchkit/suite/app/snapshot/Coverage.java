package dev.dispatchkit.suite.app.snapshot;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/**
 * How an application was asked. A lock keeps this, so that the gate can ask the next build the same questions, and can
 * refuse to give a verdict if its options do not allow that.
 *
 * @param sources empty if only the framework's registries were read
 * @param params the names that {@code --param} gave a value for
 * @param excludes the patterns of {@code --exclude}
 * @param callers the names from {@code --as} and {@code --login}
 * @param roles the names from {@code --role}
 * @param authorities every authority for which a test user was sent
 * @param exceptions the class of each of the application's exceptions that dry runs threw
 */
public record Coverage(
        List<Source> sources,
        List<String> params,
        List<String> excludes,
        List<String> callers,
        List<String> roles,
        List<String> authorities,
        List<String> exceptions) {
    public static final Coverage REGISTRIES_ONLY =
            new Coverage(List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    /** Where answers came from. */
    public enum Source {
        /** Requests that pass the filters and interceptors, and stop before the handler. */
        DRY_RUNS("dry runs"),
        /** Dry runs that go on to bind the handler's arguments, and to write a sample of its return type. */
        BINDING("binding"),
        /** The server has no inspector, so real answers are all that is known of it. */
        NO_FIXTURE("no fixture"),
        PATHS("--paths"),
        OPENAPI("--openapi"),
        FETCH("--fetch"),
        REQUESTS("--requests");

        private final String label;

        Source(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    public Coverage {
        sources = sorted(sources);
        params = sorted(params);
        excludes = sorted(excludes);
        callers = sorted(callers);
        roles = sorted(roles);
        authorities = sorted(authorities);
        exceptions = sorted(exceptions);
    }

    private static <T extends Comparable<T>> List<T> sorted(List<T> items) {
        return List.copyOf(new TreeSet<>(items));
    }

    public boolean has(Source source) {
        return sources.contains(source);
    }

    public Coverage without(Source source) {
        List<Source> rest = sources.stream().filter(one -> one != source).toList();
        return new Coverage(rest, params, excludes, callers, roles, authorities, exceptions);
    }

    /** The same options, with the authorities and exceptions that the dry runs turned out to need. */
    public Coverage withDryRunsOf(Collection<String> sent, Collection<String> thrown) {
        return new Coverage(sources, params, excludes, callers, roles, List.copyOf(sent), List.copyOf(thrown));
    }

    /** Each source and option as a person would name it, such as {@code --param id}. */
    public List<String> labels() {
        List<String> labels = new ArrayList<>();
        sources.stream().filter(one -> one != Source.REQUESTS).forEach(one -> labels.add(one.label));
        params.forEach(name -> labels.add("--param " + name));
        excludes.forEach(glob -> labels.add("--exclude " + glob));
        if (has(Source.REQUESTS)) {
            labels.add(Source.REQUESTS.label);
        }
        return labels;
    }
}
