package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.AnnotationDescriptor;
import dev.dispatchkit.inspector.protocol.DispatchDescriptor;
import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.snapshot.Annotations;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Pipeline;
import dev.dispatchkit.suite.app.snapshot.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the framework says would happen to a sample request.
 *
 * @param reply the inspector's reply, for the parts that only decide which further requests are sent
 * @param exceptions where each exception would go
 */
record Dispatch(Sample sample, DispatchDescriptor reply, Pipeline pipeline, Map<Scenario, Destination> exceptions) {
    static Pipeline pipelineOf(DispatchDescriptor reply) {
        return new Pipeline(
                reply.access()
                        .map(rule ->
                                new AccessRule(rule.level(), Names.clean(rule.anyOf()), Names.clean(rule.reason()))),
                Annotations.unsorted(Names.clean(reply.annotations())),
                Names.clean(reply.filters()),
                Names.clean(reply.security()),
                Names.clean(reply.interceptors()),
                Names.clean(reply.cors()));
    }

    static Map<Scenario, Destination> exceptionsOf(DispatchDescriptor reply) {
        Map<Scenario, Destination> exceptions = new HashMap<>();
        for (DispatchDescriptor.ExceptionMapping one : reply.exceptions()) {
            if (!one.handler().isEmpty() || !one.status().isEmpty()) {
                exceptions.put(
                        Scenario.throwing(Names.clean(one.exception())),
                        new Destination.Resolved(Names.clean(one.handler()), Names.clean(one.status())));
            }
        }
        return Map.copyOf(exceptions);
    }

    /**
     * All annotations of the handler. Without binding, nothing shows what an annotation such as {@code @Validated}
     * does, so that it counts as a guard.
     */
    Annotations annotations(Edition edition, boolean binding) {
        if (edition == Edition.BASIC || reply.eachAnnotation().isEmpty()) {
            return Annotations.unsorted(Names.clean(reply.allAnnotations()));
        }
        List<String> guards = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (AnnotationDescriptor one : reply.eachAnnotation()) {
            boolean mayGuard = switch (one.effect()) {
                case MAY_GUARD -> true;
                case SHOWN_BY_BINDING -> !binding;
                case NONE -> false;
            };
            (mayGuard ? guards : others).add(Names.clean(one.text()));
        }
        return new Annotations(guards, others);
    }

    /** The handler's number, or -1 if there is none. */
    int id() {
        return reply.id();
    }

    /** The status with which the framework rejects the request, or 0. */
    int status() {
        return reply.status();
    }

    String handler() {
        return Names.clean(reply.handler());
    }

    List<String> tie() {
        return Names.clean(reply.tie()).stream().sorted().toList();
    }

    String unknown() {
        return Names.clean(reply.unknown());
    }

    /** Whether some handler gets the request. */
    boolean arrives() {
        return id() >= 0 && status() == 0;
    }

    Destination destination() {
        if (arrives()) {
            return new Destination.Handler(handler());
        }
        return status() == 0
                ? new Destination.Unknown(unknown())
                : new Destination.Rejected(status(), tie(), Names.clean(reply.takenBy()));
    }

    /** For a static file that is missing, whether real files may lie under the pattern. */
    boolean hasFolderUnder(UrlPattern pattern) {
        return !pattern.isLiteral()
                && !reply.found().isEmpty()
                && (reply.found() + "/").startsWith(pattern.literalStart() + "/");
    }
}
