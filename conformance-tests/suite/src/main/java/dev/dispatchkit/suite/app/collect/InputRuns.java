package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.BindingResult;
import dev.dispatchkit.inspector.protocol.BindingStep;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.Limit;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.Signature;
import dev.dispatchkit.inspector.protocol.WireType;
import dev.dispatchkit.suite.app.send.DryRunResult;
import dev.dispatchkit.suite.app.shape.InputPath;
import dev.dispatchkit.suite.app.shape.SampleRequests;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.app.snapshot.Mistake;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.text.Text;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Sends one route a valid request and then each mistake in each input, and describes the inputs by the answers. */
final class InputRuns {
    /** A request with a mistake, and the validation errors that the same request has without the mistake. */
    record Attempt(Supplier<DryRunResult> run, List<String> usualViolations) {}

    private final BindingRuns route;
    private final Signature signature;
    private final List<InputPath> inputs;
    private final SampleRequests samples;
    private final Object context;
    private final IdentityHashMap<InputPath, Map<Mistake, Attempt>> attempts = new IdentityHashMap<>();
    private Optional<Supplier<DryRunResult>> valid = Optional.empty();

    InputRuns(BindingRuns route, Signature signature) {
        this.route = route;
        this.signature = signature;
        inputs = InputPath.allOf(signature);
        Sample plain = route.requests().sample();
        samples = new SampleRequests(
                signature,
                route.plain(),
                values -> Sample.encode(route.mapping().pathWith(plain.path(), values)),
                route.who().sending(Request.get("/")).headers());
        DryRunPlan plan = route.requests().plan();
        Dispatch lookup = route.requests().plain();
        context = plan.token(List.of(
                signature.context(),
                lookup.pipeline(),
                lookup.exceptions(),
                lookup.reply().returns(),
                plan.isLarge() ? "" : lookup.reply().controller(),
                plain.method(),
                plain.headers(),
                route.who()));
    }

    void queueValid() {
        if (!inputs.isEmpty() && signature.defect().isEmpty() && samples.canWriteBody()) {
            Object own = route.requests().plan().isLarge()
                    ? inputs.stream().map(InputPath::identity).toList()
                    : route.mapping().key();
            valid = Optional.of(
                    route.ask(List.of(context, own), () -> route.dryRun(samples.valid(), BindingStep.BIND, 0)));
        }
    }

    private static Optional<BindingResult> resultOf(DryRunResult run) {
        return BindingRuns.boundBy(run).flatMap(bound -> bound.trace().result());
    }

    private Optional<BindingResult> validResult() {
        return valid.flatMap(run -> resultOf(run.get()));
    }

    /**
     * The application's own validators may reject any sample. A mistake can still be told then, because it brings another
     * validation error or another exception.
     */
    private boolean canTryMistakes() {
        return validResult()
                .filter(result -> result.bound() || !result.violations().isEmpty())
                .isPresent();
    }

    /** @param shared the attempts of all routes, so that the same mistake in the same input is sent once */
    void queueMistakes(Map<Object, Attempt> shared) {
        if (!canTryMistakes()) {
            return;
        }
        List<String> usual = validResult().orElseThrow().violations();
        for (InputPath input : inputs) {
            Map<Mistake, Attempt> ofInput = new EnumMap<>(Mistake.class);
            for (Mistake mistake : samples.mistakes(input)) {
                ofInput.put(
                        mistake,
                        shared.computeIfAbsent(
                                List.of(context, input.identity(), mistake),
                                key -> new Attempt(
                                        route.ask(
                                                key,
                                                () -> route.dryRun(samples.with(input, mistake), BindingStep.BIND, 0)),
                                        usual)));
            }
            attempts.put(input, ofInput);
        }
    }

    /** Why the route's arguments can never be bound, if that is so. */
    Optional<String> defect() {
        return Stream.concat(Stream.of(signature.defect()), validResult().map(BindingResult::defect).stream())
                .filter(why -> !why.isEmpty())
                .findFirst()
                .map(Names::clean);
    }

    Request validRequest() {
        return samples.valid();
    }

    /** @param locked the shape in the lock, whose examples of dates are kept as long as they are accepted */
    Shape shape(Shape locked) {
        Map<Place, Map<String, Input>> takes = new EnumMap<>(Place.class);
        for (InputPath input : inputs) {
            String name = Names.clean(input.name());
            String earlier = Optional.ofNullable(locked.takes(input.place()).get(name))
                    .map(Input::like)
                    .orElse("");
            takes.computeIfAbsent(input.place(), any -> new HashMap<>()).put(name, describe(input, earlier));
        }
        Optional<Integer> rejected = validResult().isPresent() && !canTryMistakes()
                ? valid.map(run -> run.get().status())
                : Optional.empty();
        return new Shape(takes, "", rejected, whyUntried(rejected), Optional.empty(), Map.of(), List.of());
    }

    private String whyUntried(Optional<Integer> rejected) {
        if (defect().isPresent()) {
            return "no request can be bound";
        }
        if (rejected.isPresent()) {
            return "a sample request is rejected";
        }
        if (valid.isEmpty()) {
            return inputs.isEmpty() ? "" : "the body is not JSON";
        }
        Stream<DryRunResult> spoilt = attempts.values().stream()
                .flatMap(all -> all.values().stream())
                .map(attempt -> attempt.run().get())
                .filter(DryRunResult::isFlaky);
        return (canTryMistakes() ? spoilt.findAny() : valid.map(Supplier::get))
                .map(BindingRuns::whyNotBound)
                .orElse("");
    }

    private Input describe(InputPath path, String lockedExample) {
        InputDescriptor input = path.input();
        boolean required = input.required();
        Map<Mistake, Integer> rejects = new EnumMap<>(Mistake.class);
        for (Map.Entry<Mistake, Attempt> tried :
                attempts.getOrDefault(path, Map.of()).entrySet()) {
            DryRunResult run = tried.getValue().run().get();
            Optional<BindingResult> result = resultOf(run);
            boolean byFilter = !run.stoppedAt().isEmpty() && run.answer() instanceof Observation.Answer;
            boolean noticed = byFilter
                    || result.filter(known -> isNoticed(known, tried.getValue().usualViolations()))
                            .isPresent();
            if (noticed && result.filter(BindingResult::bound).isEmpty()) {
                rejects.put(tried.getKey(), run.status());
            }
            if (tried.getKey() == Mistake.MISSING && (byFilter || result.isPresent())) {
                required = noticed || (required && failsAnyway(result, tried.getValue()));
            }
        }
        List<String> examples = input.type() == WireType.DATE ? input.examples() : List.of();
        Map<Limit, String> limits = new HashMap<>(input.limits());
        limits.replaceAll((limit, value) -> Text.visible(value));
        return new Input(
                input.type(),
                required,
                input.defaultValue().map(Text::visible),
                examples.contains(lockedExample)
                        ? lockedExample
                        : examples.stream().findFirst().map(Names::clean).orElse(""),
                Names.clean(input.constants()),
                limits,
                Names.clean(input.checks()),
                Names.clean(input.aliases()),
                input.validated(),
                rejects);
    }

    /** If the sample itself is invalid, leaving it out may give the very same validation error. */
    private static boolean failsAnyway(Optional<BindingResult> result, Attempt attempt) {
        return !attempt.usualViolations().isEmpty()
                && result.filter(known -> known.violations().equals(attempt.usualViolations()))
                        .isPresent();
    }

    private static boolean isNoticed(BindingResult result, List<String> usualViolations) {
        return !usualViolations.containsAll(result.violations())
                || (!result.bound() && result.violations().isEmpty());
    }
}
