package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** Packs a sample as a Spring Boot jar, and has its changes judged by the whole gate, with the conformance rules. */
final class WholeGate implements Planted.Packing {
    /** Plants the changes, and asserts that each one shows on the wire and turns the gate red. */
    static Planted assertRed(Callable<Sample> original, List<Plant> plants, Path lock) throws Exception {
        Planted planted = Planted.of(new WholeGate(), original, plants, lock);
        plants.forEach(planted::assertRed);
        return planted;
    }

    static void assertGreen(Sample sample, Path lock) throws Exception {
        run("gate", "--app", sample.bootJar(lock.getParent()), "--lock", lock).ends(0);
    }

    @Override
    public Path build(Sample sample, Path folder) throws Exception {
        return sample.bootJar(folder);
    }

    @Override
    public String command() {
        return "gate";
    }
}
