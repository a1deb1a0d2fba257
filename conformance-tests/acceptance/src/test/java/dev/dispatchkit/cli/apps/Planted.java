package dev.dispatchkit.cli.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.suite.core.report.JsonReport;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** One build with several changes: what the gate says of it, and what each change does on the wire. */
record Planted(String verdict, List<String> sentences, Map<Plant, List<Object>> observed) {
    /** How a sample is built, and started with nothing of the kit. */
    interface Packing {
        Path build(Sample sample, Path folder) throws Exception;

        /** A WAR with no fixture has nothing more to ask in a whole gate. */
        default String command() {
            return "routes";
        }

        default Running start(Path file) throws Exception {
            return Running.jar(file);
        }
    }

    /** A Boot jar, on which the whole gate runs. */
    static final Packing WHOLE_GATE = new Packing() {
        @Override
        public Path build(Sample sample, Path folder) throws Exception {
            return sample.bootJar(folder);
        }

        @Override
        public String command() {
            return "gate";
        }
    };

    /** For the Tomcat of that release of Boot. */
    static Packing war(String boot) {
        return new Packing() {
            @Override
            public Path build(Sample sample, Path folder) throws Exception {
                return sample.war(folder);
            }

            @Override
            public String command() {
                return "gate";
            }

            @Override
            public Running start(Path file) throws Exception {
                return Sample.deploy(file, boot, file.getParent());
            }
        };
    }

    static Planted of(Callable<Sample> original, List<Plant> plants, Path lock, Object... options) throws Exception {
        return of(Sample::bootJar, original, plants, lock, options);
    }

    /** The options go to the writing of the lock, and to the gate. */
    static Planted of(Packing packing, Callable<Sample> original, List<Plant> plants, Path lock, Object... options)
            throws Exception {
        Path folder = lock.getParent();
        Sample changed = original.call();
        plants.forEach(plant -> plant.edit().apply(changed));
        Path before = packing.build(original.call(), folder);
        Path after = packing.build(changed, folder);
        Map<Plant, List<Object>> observed = new HashMap<>();
        for (Path file : List.of(before, after)) {
            try (Running running = packing.start(file)) {
                for (Plant plant : plants) {
                    observed.computeIfAbsent(plant, any -> new ArrayList<>()).add(plant.observe(running));
                }
            }
        }
        run(options, "routes", "--app", before, "--write-lock", lock).ends(0);
        Path reports = folder.resolve("reports-of-" + lock.getFileName());
        String verdict = run(options, packing.command(), "--app", after, "--lock", lock, "--report-dir", reports)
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
