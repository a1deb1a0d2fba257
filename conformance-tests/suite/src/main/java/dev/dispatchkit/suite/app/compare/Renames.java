package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Recognises a renamed filter or interceptor: its name is gone from the whole application, and a new name stands in its
 * place. This applies only to a route with dry runs, because those show whether the step still does the same.
 */
final class Renames {
    private final Set<String> gone;
    private final Set<String> added;
    private final Set<Comparison.Rename> found = new LinkedHashSet<>();

    Renames(Snapshot before, Snapshot after) {
        gone = stepsOf(before);
        added = stepsOf(after);
        gone.removeAll(stepsOf(after));
        added.removeAll(stepsOf(before));
    }

    private static Set<String> stepsOf(Snapshot snapshot) {
        Set<String> names = new HashSet<>();
        for (Route route : snapshot.routes().values()) {
            for (Pipeline.Chain chain : Pipeline.Chain.values()) {
                names.addAll(route.pipeline().steps(chain));
            }
        }
        return names;
    }

    /** The earlier route, with the later route's names for the steps that were only renamed. */
    Route apply(Route before, Route after) {
        if (!before.hasCallers() || gone.isEmpty()) {
            return before;
        }
        return before.mapPipelines((scenario, pipeline) -> apply(pipeline, after.pipelineFor(scenario)));
    }

    private Pipeline apply(Pipeline before, Pipeline after) {
        Pipeline renamed = before;
        for (Pipeline.Chain chain : Pipeline.Chain.values()) {
            List<String> was = before.steps(chain);
            List<String> is = after.steps(chain);
            if (!was.equals(is) && outline(was, gone).equals(outline(is, added))) {
                found.add(new Comparison.Rename(
                        was.stream().filter(gone::contains).toList(),
                        is.stream().filter(added::contains).toList()));
                renamed = renamed.withSteps(chain, is);
            }
        }
        return renamed;
    }

    /** The steps that stay, with one gap in the place of each run of the others. */
    private static List<Optional<String>> outline(List<String> steps, Set<String> others) {
        List<Optional<String>> outline = new ArrayList<>();
        for (String step : steps) {
            if (!others.contains(step)) {
                outline.add(Optional.of(step));
            } else if (outline.isEmpty() || outline.get(outline.size() - 1).isPresent()) {
                outline.add(Optional.empty());
            }
        }
        return outline;
    }

    /** The renames that {@link #apply} has met so far. */
    List<Comparison.Rename> found() {
        return List.copyOf(found);
    }
}
