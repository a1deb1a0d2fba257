package dev.dispatchkit.suite.app.collect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.protocol.ReturnedSample;
import dev.dispatchkit.suite.app.send.BoundAnswer;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.shape.SampleFields;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.FieldPaths;
import dev.dispatchkit.suite.app.snapshot.Output;
import dev.dispatchkit.suite.core.io.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Has the application write each variant of the sample of one route's return type, and reads the output from those. */
final class OutputRuns {
    private final BindingRuns route;
    private final DryRunResult first;
    private final BoundAnswer answer;
    private final ReturnedSample sample;
    private final List<Supplier<DryRunResult>> variants = new ArrayList<>();

    /** @param first the dry run that returned the first variant */
    OutputRuns(BindingRuns route, DryRunResult first, BoundAnswer answer, ReturnedSample sample) {
        this.route = route;
        this.first = first;
        this.answer = answer;
        this.sample = sample;
    }

    /**
     * Queues the variants that are known to exist and have not been asked for. A subtype may reveal further variants, so
     * this is repeated until it returns false.
     */
    boolean queueMore() {
        int known = variants.stream()
                .flatMap(run -> BindingRuns.boundBy(run.get())
                        .flatMap(bound -> bound.trace().sample())
                        .stream())
                .mapToInt(ReturnedSample::variants)
                .max()
                .orElse(sample.variants());
        int wanted = Math.max(known, sample.variants());
        if (wanted == 1 || wanted <= variants.size() || json(answer).isEmpty()) {
            return false;
        }
        // Routes whose first variant is written alike are taken to write the others alike too.
        Object alike = route.requests().plan().token(List.of(sample.origin(), answer.body()));
        IntStream.range(variants.size(), wanted)
                .forEach(variant -> variants.add(route.ask(
                        List.of(alike, variant), () -> route.dryRun(route.plain(), BindingStep.RETURN, variant))));
        return true;
    }

    private static Optional<JsonNode> json(BoundAnswer written) {
        return written.body()
                .filter(body -> written.mediaType().endsWith("json"))
                .map(Json::parse)
                .filter(body -> !body.isMissingNode());
    }

    /** Why no converter can write the route's return type, if that is so. */
    Optional<String> defect() {
        return sample.kind() == ReturnedSample.Kind.DECLARED && !sample.defect().isEmpty()
                ? Optional.of(Names.clean(sample.defect()))
                : Optional.empty();
    }

    Output output() {
        if (sample.kind() == ReturnedSample.Kind.VIEW) {
            return new Output(Optional.empty(), "", Output.Body.VIEW, Map.of(), Optional.empty(), "");
        }
        if (defect().isPresent()) {
            return new Output(Optional.of(first.status()), "", Output.Body.LOST, Map.of(), Optional.empty(), "");
        }
        if (first.status() >= 400 || answer.body().isEmpty()) {
            return Output.notDeclared(
                    answer.body().isEmpty()
                            ? "the sample is too large"
                            : "the sample of its return type gives " + first.status());
        }
        Optional<Integer> status = sample.handlerSetsStatus() ? Optional.empty() : Optional.of(first.status());
        return sample.written()
                ? written(status)
                : withoutFields(
                        status,
                        "",
                        sample.kind() == ReturnedSample.Kind.NONE ? Output.Body.NONE : Output.Body.NOT_DECLARED);
    }

    private boolean mayHaveBody() {
        return !route.plain().method().equals("HEAD") && first.status() != 204 && first.status() != 205;
    }

    private Output written(Optional<Integer> status) {
        if (answer.body().orElseThrow().isEmpty()) {
            return withoutFields(status, "", mayHaveBody() ? Output.Body.LOST : Output.Body.NONE);
        }
        boolean declared = sample.kind() == ReturnedSample.Kind.DECLARED;
        String type = declared || status.isPresent() ? Names.clean(answer.mediaType()) : "";
        if (json(answer).isEmpty() || sample.kind() == ReturnedSample.Kind.RAW) {
            return withoutFields(
                    status,
                    type,
                    sample.kind() == ReturnedSample.Kind.NOT_DECLARED ? Output.Body.NOT_DECLARED : Output.Body.OTHER);
        }
        List<JsonNode> all = new ArrayList<>(List.of(json(answer).orElseThrow()));
        for (Supplier<DryRunResult> variant : variants) {
            Optional<JsonNode> body = BindingRuns.boundBy(variant.get())
                    .filter(bound -> variant.get().status() == first.status())
                    .flatMap(OutputRuns::json);
            if (body.isEmpty() && variant.get().isFlaky()) {
                return Output.notDeclared(BindingRuns.whyNotBound(variant.get()));
            }
            body.ifPresent(all::add);
        }
        Map<String, Field> fields =
                new TreeMap<>(SampleFields.of(all, all.stream().skip(1).findFirst()));
        fields.remove(FieldPaths.ROOT, Field.NOT_DECLARED);
        return new Output(
                status,
                type,
                declared && !fields.isEmpty() ? Output.Body.JSON : Output.Body.NOT_DECLARED,
                fields,
                sample.depth() == 0 ? Optional.empty() : Optional.of(sample.depth()),
                "");
    }

    private static Output withoutFields(Optional<Integer> status, String type, Output.Body body) {
        return new Output(status, type, body, Map.of(), Optional.empty(), "");
    }
}
