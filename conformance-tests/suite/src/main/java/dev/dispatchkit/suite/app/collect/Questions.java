package dev.dispatchkit.suite.app.collect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers samples, so that a few requests carry them all, and hands each way to whoever asked for it. */
final class Questions {
    private final Inspector inspector;
    private final String depth;
    private final List<Sample> samples = new ArrayList<>();
    private final List<Consumer<Dispatch>> askers = new ArrayList<>();

    Questions(Inspector inspector, String depth) {
        this.inspector = inspector;
        this.depth = depth;
    }

    void ask(Sample sample, Consumer<Dispatch> asker) {
        samples.add(sample);
        askers.add(asker);
    }

    /** The answers come in the order of asking. */
    void settle() {
        List<Dispatch> dispatches = inspector.follow(depth, samples);
        for (int i = 0; i < dispatches.size(); i++) {
            askers.get(i).accept(dispatches.get(i));
        }
        samples.clear();
        askers.clear();
    }
}
