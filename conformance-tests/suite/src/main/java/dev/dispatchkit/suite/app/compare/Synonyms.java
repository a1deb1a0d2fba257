package dev.dispatchkit.suite.app.compare;

import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import java.util.Optional;
import java.util.Set;

/** Names that change when a library is upgraded, although a client gets the same as before. */
final class Synonyms {
    /** RFC 9239 makes these media types aliases of each other. */
    private static final Set<String> JAVASCRIPT =
            Set.of("text/javascript", "application/javascript", "application/x-javascript");

    private Synonyms() {}

    /** The earlier route, with the name that the later route has for such a type. */
    static Route respell(Route earlier, Route later) {
        return later.observations()
                .flatMap(answer -> javascriptIn(answer).stream())
                .findFirst()
                .map(now -> earlier.mapObservations(answer -> javascriptIn(answer)
                        .<Observation>map(was -> new Observation.Answer(
                                was.status(), now.type(), was.location(), was.by(), was.details(), was.failure()))
                        .orElse(answer)))
                .orElse(earlier);
    }

    private static Optional<Observation.Answer> javascriptIn(Observation observation) {
        return observation instanceof Observation.Answer answer && JAVASCRIPT.contains(answer.type())
                ? Optional.of(answer)
                : Optional.empty();
    }

    /** Whether two patterns, or two folders of static files, differ only in the release of a WebJar. */
    static boolean areOfOneWebJar(String before, String after) {
        String release = "/\\d+(\\.\\d+)+[\\w.-]*/";
        return before.contains("/webjars/") && before.replaceAll(release, "/").equals(after.replaceAll(release, "/"));
    }
}
