package dev.dispatchkit.suite.app.collect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.InputDescriptor;
import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.inspector.protocol.Place;
import dev.dispatchkit.inspector.protocol.Signature;
import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.Observations;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.shape.PathVariables;
import dev.dispatchkit.suite.app.shape.SampleRequests;
import dev.dispatchkit.suite.app.snapshot.CallerTable;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Passage;
import dev.dispatchkit.suite.app.snapshot.Refusal;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.app.snapshot.Shape;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.ProbeScope;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** For {@code --fetch}: really sends a GET to each of the application's own GET routes, as the first caller who gets in. */
final class FetchCollector {
    private static final Pattern SAMPLE_PARAMETER = Pattern.compile("([^&=]+)=any(?=&|$)");

    private final RouteLookup lookup;
    private final RealRequests requests;
    private final CollectOptions options;
    private final List<Identity> callers;
    private final ProbeScope scope;
    private final Function<RouteKey, Optional<Signature>> signatures;
    private final Map<RouteKey, RealRequests.Result> latest = new HashMap<>();

    FetchCollector(
            RouteLookup lookup,
            RealRequests requests,
            CollectOptions options,
            ProbeScope scope,
            Function<RouteKey, Optional<Signature>> signatures) {
        this.signatures = signatures;
        this.options = options;
        Coverage coverage = options.coverage();
        Stream<Identity> named = options.logins().callers().stream()
                .filter(who -> !coverage.has(Coverage.Source.FETCH)
                        || coverage.callers().contains(who.caller().name()));
        this.lookup = lookup;
        this.requests = requests;
        this.callers = Stream.concat(Stream.of(Identity.ANONYMOUS), named).toList();
        this.scope = scope;
    }

    private Stream<MappedRoute> fetchable() {
        return lookup.routes().stream().filter(route -> {
            Mapping mapping = route.mapping();
            return (mapping.listed().own() || mapping.is(MappingDescriptor.Kind.PAGE))
                    && mapping.method().equals("GET")
                    && !mapping.isStatic()
                    && route.reach().won().isPresent();
        });
    }

    /** A misspelt pattern would leave its path to be fetched, so each must match a route. */
    void requireExcludesMatch() {
        for (Glob glob : scope.excluded()) {
            if (lookup.routes().stream().noneMatch(route -> route.reach().won().isPresent() && excludes(glob, route))) {
                throw new NoVerdictException("--exclude '" + glob + "' matches no route.");
            }
        }
    }

    /** With a misspelt name, another resource would be fetched than the one that was meant. */
    void requireParamsKnown() {
        Set<String> known = new TreeSet<>();
        fetchable().forEach(route -> {
            known.addAll(PathVariables.in(route.mapping().spelling()));
            known.addAll(route.mapping().params());
            parameters(route).forEach(input -> known.add(input.name()));
        });
        for (String name : scope.values().keySet()) {
            if (!known.contains(name)) {
                throw new NoVerdictException("--param names '" + Text.clip(name, 60)
                        + "', which no GET route has. There are: " + Text.clip(String.join(", ", known), 400) + ".");
            }
        }
    }

    private boolean excludes(Glob glob, MappedRoute route) {
        return glob.matches(route.mapping().spelling())
                || glob.matches(sample(route).path());
    }

    /** What the dry runs have shown, with the real answer of each wanted route added. */
    Map<RouteKey, Observed> addTo(Map<RouteKey, Observed> dryRuns, Predicate<RouteKey> wanted) {
        Map<RouteKey, Observed> all = new HashMap<>(dryRuns);
        for (MappedRoute route :
                fetchable().filter(one -> wanted.test(one.key())).toList()) {
            Observed known = dryRuns.getOrDefault(route.key(), Observed.NOTHING);
            Optional<Observation> skipped = whySkipped(route);
            // Locks of format 2 say nothing of a route that was skipped.
            if (skipped.isEmpty() || options.edition() == Edition.WHOLE) {
                Observation answer = skipped.orElseGet(
                        () -> fetch(route.key(), sample(route), known.callers().forRealClient()));
                all.put(route.key(), known.with(Scenario.FETCHED, answer));
            }
        }
        return all;
    }

    private Optional<Observation> whySkipped(MappedRoute route) {
        if (scope.excluded().stream().anyMatch(glob -> excludes(glob, route))) {
            return Optional.of(new Observation.NotObserved("--exclude keeps --fetch from sending it"));
        }
        return options.isLogout(route.mapping().spelling())
                ? Optional.of(Observations.LOGOUT_NOT_SENT)
                : Optional.empty();
    }

    /** The first answer that is certainly no refusal, or else the first refusal. */
    private Observation fetch(RouteKey key, Sample sample, CallerTable dryRuns) {
        List<Observation> refusals = new ArrayList<>();
        for (Identity who : callers) {
            Optional<Observation> dryRun = dryRuns.answerFor(who.caller());
            if (dryRun.isPresent() && dryRun.get() instanceof Observation.Flaky) {
                return dryRun.get();
            }
            if (dryRun.map(Observation::reachesHandler).orElse(true)) {
                Observation answer = options.logins()
                        .fetch(who, !refusals.isEmpty(), current -> send(key, current.sending(sample.request())));
                Passage passage =
                        dryRun.equals(Optional.of(Observation.Reached.ALLOWED)) ? Passage.PASSED : Passage.UNKNOWN;
                if (Refusal.of(answer, passage) == Refusal.NOT_REFUSED) {
                    return answer;
                }
                refusals.add(answer);
            }
        }
        return refusals.isEmpty()
                ? new Observation.NotObserved("no caller of --as or --login gets in")
                : refusals.get(0);
    }

    private Observation send(RouteKey key, Request request) {
        RealRequests.Result result = requests.send(request, new byte[0]);
        latest.put(key, result);
        return result.answer();
    }

    /** The route's shape, with what its real answer has shown. */
    Shape addTo(Shape shape, MappedRoute route) {
        RealRequests.Result result = latest.get(route.key());
        if (result == null) {
            return shape;
        }
        boolean missed = result.answer() instanceof Observation.Answer answer
                && (answer.status() == 400 || answer.status() == 404);
        Stream<String> sampled = Stream.concat(
                PathVariables.in(route.mapping().spelling()).stream(),
                parameters(route).filter(InputDescriptor::required).map(InputDescriptor::name));
        List<String> names = sampled.filter(name -> missed && !scope.values().containsKey(name))
                .map(Names::clean)
                .toList();
        return options.withRealFields(route.key(), shape, result.fields(), names);
    }

    private Stream<InputDescriptor> parameters(MappedRoute route) {
        return signatures.apply(route.key()).stream()
                .flatMap(signature -> signature.inputs().getOrDefault(Place.PARAMETER, List.of()).stream());
    }

    /** The route's own sample, with a value for each path variable and each required parameter. {@code --param} wins. */
    private Sample sample(MappedRoute route) {
        Sample plain = route.reach().won().orElseThrow().sample();
        Map<String, String> values = new HashMap<>(
                signatures.apply(route.key()).map(SampleRequests::pathValues).orElse(Map.of()));
        scope.values().keySet().forEach(name -> values.put(name, valueOf(name, "")));
        Map<String, String> samples = new TreeMap<>();
        parameters(route)
                .filter(input -> input.required() || scope.values().containsKey(input.name()))
                .forEach(input ->
                        samples.put(input.name(), SampleRequests.textFor(input).orElse("1")));
        String conditions = SAMPLE_PARAMETER
                .matcher(plain.query())
                .replaceAll(found ->
                        Matcher.quoteReplacement(pair(found.group(1), samples.getOrDefault(found.group(1), "any"))));
        Stream<String> others = samples.entrySet().stream()
                .filter(one -> !("&" + plain.query()).contains("&" + one.getKey() + "="))
                .map(one -> pair(one.getKey(), one.getValue()));
        String query = Stream.concat(Stream.of(conditions), others)
                .filter(part -> !part.isEmpty())
                .collect(joining("&"));
        return new Sample("GET", route.mapping().pathWith(plain.path(), values), query, plain.headers());
    }

    private String pair(String name, String sample) {
        // The name of a mapping's condition is encoded already.
        String encoded = name.contains("%") ? name : URLEncoder.encode(name, UTF_8);
        return encoded + "=" + URLEncoder.encode(valueOf(name, sample), UTF_8);
    }

    private String valueOf(String name, String otherwise) {
        return String.join(",", scope.values().getOrDefault(name, List.of(otherwise)));
    }
}
