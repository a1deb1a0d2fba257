package dev.dispatchkit.ci.mutation;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The fate of each mutant, on disk as soon as it is known, and the figures made from them. */
final class MutantLog {
    private static final String KILLED = "killed";
    private static final String SUSPECT = "suspect";

    private final Path file;
    private final List<String> exclusions;
    private final Set<String> suspects = new HashSet<>();
    private final Map<String, String> fates = new LinkedHashMap<>();

    MutantLog(Path folder, Path exclusionsFile) throws IOException {
        exclusions = Files.readAllLines(exclusionsFile).stream()
                .filter(text -> !text.isBlank() && !text.startsWith("#"))
                .toList();
        file = folder.resolve("mutants.tsv");
        for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
            fates.put(line.split("\t", 2)[0], line.split("\t", 2)[1]);
        }
        fates.forEach((id, fate) -> {
            if (fate.equals(SUSPECT)) {
                suspects.add(id);
            }
        });
    }

    /** Until its fate is noted, a mutant may have ended the JVM by filling the heap. It counts as killed if it does so in the next JVM too. */
    void begin(Mutants.Mutant mutant) throws IOException {
        note(mutant, suspects.contains(mutant.id()) ? KILLED + "\tthe server ran out of memory" : SUSPECT);
    }

    /** Every mutant meets the first setup. A survivor that is not excluded meets each further one. */
    boolean isOpen(Mutants.Mutant mutant, Setup setup) {
        String fate = fates.get(mutant.id());
        return fate == null
                || fate.equals(SUSPECT)
                || (!fate.startsWith(KILLED)
                        && Setup.valueOf(fate.split("\t", -1)[1]).compareTo(setup) < 0
                        && exclusions.stream()
                                .noneMatch(line -> new Glob(line.split("\\s", 2)[0]).matches(mutant.id())));
    }

    boolean isKilled(Mutants.Mutant mutant) {
        return fates.getOrDefault(mutant.id(), "").startsWith(KILLED);
    }

    void killed(Mutants.Mutant mutant, String by) throws IOException {
        note(mutant, KILLED + "\t" + by);
    }

    void survived(Mutants.Mutant mutant, Setup last, int cases) throws IOException {
        note(
                mutant,
                "survived\t" + last + "\t" + Text.count(cases, "case") + "; "
                        + mutant.details().getDescription());
    }

    private void note(Mutants.Mutant mutant, String fate) throws IOException {
        fates.put(mutant.id(), fate);
        Files.writeString(file, mutant.id() + "\t" + fate + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    /** Prints the survivors and the figures. Only a survivor can be excluded; false if a line excludes none. */
    boolean report() {
        List<String> survivors = new ArrayList<>(fates.keySet().stream()
                .filter(id -> !requireNonNull(fates.get(id)).startsWith(KILLED))
                .sorted()
                .toList());
        int killed = fates.size() - survivors.size();
        Map<String, Integer> reasons = new TreeMap<>();
        boolean sound = true;
        for (String line : exclusions) {
            String[] parts = line.split("\\s+# ", 2);
            int before = survivors.size();
            survivors.removeIf(new Glob(parts[0])::matches);
            if (before == survivors.size() || parts.length < 2 || !parts[1].matches("(logging|equivalent): .+")) {
                System.out.println("This line excludes no survivor, or has no reason: " + line);
                sound = false;
            } else {
                reasons.merge(parts[1].split(":", 2)[0], before - survivors.size(), Integer::sum);
            }
        }
        survivors.forEach(id -> System.out.println(id + "\t" + fates.get(id)));
        int excluded = fates.size() - killed - survivors.size();
        System.out.printf(
                Locale.ROOT,
                "Killed %d of %d (%.1f%%); without the %d excluded %s, %.1f%%%n",
                killed,
                fates.size(),
                100.0 * killed / fates.size(),
                excluded,
                reasons,
                100.0 * killed / (fates.size() - excluded));
        System.out.printf(
                Locale.ROOT, "{\"mutants\":%d,\"killed\":%d,\"excluded\":%d}%n", fates.size(), killed, excluded);
        return sound;
    }
}
