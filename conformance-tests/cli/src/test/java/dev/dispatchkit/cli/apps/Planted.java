package dev.dispatchkit.cli.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.suite.report.JsonReport;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** One build with several changes: what the gate says of it, and what each change does on the wire. */
record Planted(String verdict, List<String> sentences, Map<Plant, List<Object>> observed) {
    /** The options go to the writing of the lock, and to the gate. */
    static Planted of(Callable<Sample> original, List<Plant> plants, Path lock, Object... options) throws Exception {
        Path folder = lock.getParent();
        Sample changed = original.call();
        plants.forEach(plant -> plant.edit().apply(changed));
        Path before = original.call().bootJar(folder);
        Path after = changed.bootJar(folder);
        Map<Plant, List<Object>> observed = new HashMap<>();
        for (Path jar : List.of(before, after)) {
            try (Running running = Running.jar(jar)) {
                for (Plant plant : plants) {
                    observed.computeIfAbsent(plant, any -> new ArrayList<>()).add(plant.observe(running));
                }
            }
        }
        run(options, "routes", "--app", before, "--write-lock", lock).ends(0);
        Path reports = folder.resolve("reports-of-" + lock.getFileName());
        String verdict = run(options, "routes", "--app", after, "--lock", lock, "--report-dir", reports)
                .ends(1);
        return new Planted(
                verdict,
                JsonReport.read(reports).cases().stream()
                        .filter(result -> result.outcome() == Outcome.FAILED)
                        .map(CaseResult::note)
                        .toList(),
                observed);
    }

    static Cli run(Object[] options, Object... first) {
        return Cli.run(Stream.concat(Stream.of(first), Stream.of(options)).toArray());
    }

    void assertRed(Plant plant) {
        assertThat(observed.get(plant)).containsExactly(plant.before(), plant.after());
        assertThat(sentences).anyMatch(sentence -> sentence.startsWith(plant.sentence()));
    }
}
