package dev.dispatchkit.suite.app.snapshot;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.Declaration;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Puts the values of a snapshot into words, for people. No code reads these words back. */
public final class Phrases {
    private Phrases() {}

    /** Such as {@code 401 application/json by Login; WWW-Authenticate: Basic}. */
    public static String of(Observation observation) {
        Details details = observation.details();
        return outcome(observation)
                + Stream.of(Detail.values())
                        .filter(detail -> !detail.in(details).isEmpty())
                        .map(detail -> "; " + detail.phrase(details))
                        .collect(joining());
    }

    /** As {@link #of(Observation)}, without the details. */
    public static String outcome(Observation observation) {
        if (observation instanceof Observation.Reached reached) {
            return "reaches " + target(reached);
        }
        if (observation instanceof Observation.Diverted diverted) {
            return "goes to " + diverted.goesTo() + prefixed(" by ", diverted.sentBy());
        }
        if (observation instanceof Observation.Answer answer) {
            return answer.status()
                    + prefixed(" ", answer.type())
                    + prefixed(" to ", answer.location())
                    + prefixed(" by ", answer.by());
        }
        if (observation instanceof Observation.HeaderValues headers) {
            return String.join(", ", headers.values());
        }
        if (observation instanceof Observation.NotObserved notObserved) {
            return "unknown: " + notObserved.unknown();
        }
        return observation instanceof Observation.Flaky flaky ? "unknown: " + cause(flaky) : "no match";
    }

    /** The outcome with a verb in the present tense, such as {@code gives 404}. */
    public static String present(Observation observation) {
        if (observation instanceof Observation.NoMatch) {
            return "does not match";
        }
        if (observation instanceof Observation.Answer) {
            return "gives " + outcome(observation);
        }
        return (observation.isKnown() ? "" : "is ") + outcome(observation);
    }

    /** The outcome with a verb in the past tense, such as {@code gave 404}. */
    public static String past(Observation observation) {
        if (observation instanceof Observation.Reached reached) {
            return "reached " + target(reached);
        }
        if (observation instanceof Observation.Diverted diverted) {
            return "went to " + diverted.goesTo() + prefixed(" by ", diverted.sentBy());
        }
        if (observation instanceof Observation.NoMatch) {
            return "did not match";
        }
        return (observation instanceof Observation.Answer ? "gave " : "was ") + outcome(observation);
    }

    private static String target(Observation.Reached reached) {
        return reached.reaches() == Observation.Reached.Extent.HANDLER ? "the handler" : "the handler's own checks";
    }

    /** Such as {@code a rate limit answers with 429}. */
    public static String cause(Observation.Flaky flaky) {
        return switch (flaky.flaky()) {
            case LOGIN_LOST -> "an earlier request has ended the caller's login";
            case CACHED -> "a cache gives the response to an earlier request";
            case RATE_LIMIT -> "a rate limit answers with 429";
            case VARIES -> "it differs between tries";
            case NEEDS_MODEL -> "an interceptor fails without the handler's model";
            case OTHER_INSTANCE -> "a proxy answers, or another instance";
        };
    }

    /** Such as {@code goes to Orders.show} or {@code 405, then Advice.missed}. */
    public static String of(Destination destination) {
        if (destination instanceof Destination.Handler handler) {
            return "goes to " + handler.goesTo();
        }
        if (destination instanceof Destination.Rejected rejected) {
            return rejected.status()
                    + prefixed(", a tie of ", String.join(" and ", rejected.tie()))
                    + prefixed(", then ", rejected.then());
        }
        if (destination instanceof Destination.Resolved resolved) {
            return (resolved.resolvedBy() + " " + resolved.resolvedAs()).strip();
        }
        if (destination instanceof Destination.Unknown unknown) {
            return "unknown: " + unknown.unknown();
        }
        return destination instanceof Destination.OwnHandler ? "same" : "no match";
    }

    /** As {@link #of(Destination)}. For a variant that reaches the handler, it lists where the pipeline differs. */
    public static String of(Destination destination, Pipeline usual) {
        if (!(destination instanceof Destination.OwnHandler own)
                || own.pipeline().isEmpty()) {
            return of(destination);
        }
        Map<Part, String> usualParts = parts(usual);
        return parts(own.pipeline().get()).entrySet().stream()
                .filter(part -> !part.getValue().equals(usualParts.get(part.getKey())))
                .map(part -> part.getKey().label() + " " + (part.getValue().isEmpty() ? "none" : part.getValue()))
                .collect(joining("; "));
    }

    /** The destination with a verb in the present tense, such as {@code gives 404}. */
    public static String present(Destination destination) {
        if (destination instanceof Destination.NoMatch) {
            return "misses the route";
        }
        if (destination instanceof Destination.Handler) {
            return of(destination);
        }
        return (destination instanceof Destination.Rejected ? "gives " : "is ") + of(destination);
    }

    /** Every part of a pipeline in words. A part that the pipeline lacks has the empty text. */
    public static Map<Part, String> parts(Pipeline pipeline) {
        Map<Part, String> parts = new EnumMap<>(Part.class);
        parts.put(Part.ACCESS, pipeline.access().map(AccessRule::phrase).orElse(""));
        parts.put(Part.ANNOTATIONS, pipeline.annotations().text());
        for (Pipeline.Chain chain : Pipeline.Chain.values()) {
            parts.put(Part.of(chain), String.join(", ", pipeline.steps(chain)));
        }
        parts.put(Part.CORS, pipeline.cors());
        return parts;
    }

    private static String prefixed(String prefix, String text) {
        return text.isEmpty() ? "" : prefix + text;
    }

    /** Such as {@code filter endpoint POST /login}. Case ids are made from this, so it must not change. */
    public static String of(Declaration.Kind kind, String name) {
        return switch (kind) {
            case SECURITY_CHAIN -> "security filter chain for " + name;
            case FILTER_ENDPOINT -> "filter endpoint " + name;
            case WEB_SOCKET -> "WebSocket endpoint " + name;
            case MESSAGE_MAPPING -> "message mapping " + name;
            case MESSAGE_CHANNEL -> "message channel " + name;
            case ACCESS_RULE -> "access rule for " + name;
            case ROLE_HIERARCHY -> "role hierarchy below " + name;
        };
    }

    /** Such as {@code access: login; csrf token: required}. */
    public static String ofSettings(Map<String, String> settings) {
        return new TreeMap<>(settings)
                .entrySet().stream()
                        .map(setting -> setting.getKey() + ": " + setting.getValue())
                        .collect(joining("; "));
    }
}
