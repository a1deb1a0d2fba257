package dev.dispatchkit.inspector.spring.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.inspector.protocol.Declaration;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/**
 * Declares the destinations of STOMP messages, and what guards the channel on which they arrive. It uses reflection,
 * because an application may not have Spring's messaging.
 */
final class StompReader {
    private static final String CHANNEL = "clientInboundChannel";
    private static final String MAPPINGS = "simpAnnotationMethodMessageHandler";
    private static final String SECURITY = "org.springframework.security.";

    private StompReader() {}

    static void declare(ApplicationContext context, ListingBuilder listing) {
        if (!context.containsBean(CHANNEL) || !context.containsBean(MAPPINGS)) {
            return;
        }
        List<Reflected> interceptors =
                new Reflected(context.getBean(CHANNEL)).call("getInterceptors").items();
        listing.declare(
                Declaration.Kind.MESSAGE_CHANNEL,
                CHANNEL,
                Map.of(
                        "interceptors",
                                interceptors.stream()
                                        .<Class<?>>map(interceptor -> Handlers.typeOf(interceptor.as(Object.class)))
                                        .filter(type -> Names.isOwn(type)
                                                || type.getName().startsWith(SECURITY))
                                        .map(Names::of)
                                        .collect(joining(", ")),
                        "rules",
                                interceptors.stream()
                                        .flatMap(StompReader::rulesOf)
                                        .collect(joining("; "))));
        Reflected mappings = new Reflected(context.getBean(MAPPINGS));
        List<String> prefixes = mappings.call("getDestinationPrefixes").texts();
        Map<?, ?> methods = mappings.call("getHandlerMethods").as(Map.class);
        methods.forEach((mapping, handler) ->
                declare(new Reflected(mapping), new Reflected(handler), prefixes, context, listing));
    }

    private static void declare(
            Reflected mapping,
            Reflected handler,
            List<String> prefixes,
            ApplicationContext context,
            ListingBuilder listing) {
        String type = mapping.call("getMessageTypeMessageCondition")
                .call("getMessageType")
                .text();
        String annotations = MethodSecurity.of(
                BeanMethod.of(
                        handler.call("createWithResolvedBean").call("getBean").as(Object.class),
                        handler.call("getMethod").as(Method.class)),
                context);
        for (String prefix : prefixes.isEmpty() ? List.of("") : prefixes) {
            for (String pattern :
                    mapping.call("getDestinationConditions").call("getPatterns").texts()) {
                String destination = prefix.endsWith("/") ? prefix + pattern.replaceFirst("^/", "") : prefix + pattern;
                listing.declare(
                        Declaration.Kind.MESSAGE_MAPPING, type + " " + destination, Map.of("annotations", annotations));
            }
        }
    }

    /** Returns the rules of an interceptor of Spring Security in their order, and nothing for any other interceptor. */
    private static Stream<String> rulesOf(Reflected interceptor) {
        if (interceptor.is("ChannelSecurityInterceptor")
                && interceptor.field("metadataSource").fieldIfAny("messageMap").value() instanceof Map<?, ?> rules) {
            return rules.entrySet().stream()
                    .map(rule -> messages(new Reflected(rule.getKey())) + ": "
                            + String.join(", ", new Reflected(rule.getValue()).texts()));
        }
        if (!interceptor.is("AuthorizationChannelInterceptor")) {
            return Stream.of();
        }
        Reflected wrapped = interceptor.field("preSendAuthorizationManager");
        Reflected manager = wrapped.is("ObservationAuthorizationManager") ? wrapped.field("delegate") : wrapped;
        return manager.is("MessageMatcherDelegatingAuthorizationManager")
                ? manager.field("mappings").items().stream()
                        .map(rule -> messages(rule.field("messageMatcher")) + ": " + demand(rule.field("entry")))
                : Stream.of(demand(manager));
    }

    /** Says which messages a matcher accepts, such as {@code SUBSCRIBE /topic/news}. */
    private static String messages(Reflected matcher) {
        if (matcher.is("SupplierMessageMatcher") || matcher.is("LazySimpDestinationMessageMatcher")) {
            Reflected supplier =
                    matcher.is("SupplierMessageMatcher") ? matcher.field("supplier") : matcher.field("delegate");
            return messages(new Reflected(supplier.as(Supplier.class).get()));
        }
        if (matcher.has("getMessageMatchers")) {
            return matcher.call("getMessageMatchers").items().stream()
                    .map(StompReader::messages)
                    .collect(joining(matcher.is("OrMessageMatcher") ? " or " : " and ", "(", ")"));
        }
        Reflected type = matcher.is("SimpMessageTypeMatcher")
                ? matcher.field("typeToMatch")
                : matcher.fieldIfAny("messageTypeMatcher").fieldIfAny("typeToMatch");
        String described = Stream.of(type, matcher.fieldIfAny("pattern"))
                .filter(Reflected::isPresent)
                .map(Reflected::text)
                .collect(joining(" "));
        return described.isEmpty() ? withoutPattern(matcher.as(Object.class).getClass()) : described;
    }

    /** Spring Security has two matchers without a name: an anonymous class for anyMessage, and a lambda for nullDestMatcher. */
    private static String withoutPattern(Class<?> matcher) {
        if (matcher.getName().startsWith(SECURITY) && Names.isNameless(matcher)) {
            return matcher.isHidden() ? "no destination" : "any message";
        }
        return Names.of(matcher);
    }

    /** Says what an authorization manager wants. The application's own is only named, because it would need a message. */
    private static String demand(Reflected manager) {
        Class<?> type = manager.as(Object.class).getClass();
        if (manager.is("AuthorityAuthorizationManager")) {
            return AccessRule.needsAnyOf(List.copyOf(SecurityRoles.within(manager)))
                    .phrase();
        }
        if (manager.is("AuthenticatedAuthorizationManager")) {
            return switch (manager.field("authorizationStrategy")
                    .as(Object.class)
                    .getClass()
                    .getSimpleName()) {
                case "FullyAuthenticatedAuthorizationStrategy" -> "full login";
                case "RememberMeAuthorizationStrategy" -> "remembered login";
                case "AnonymousAuthorizationStrategy" -> "anonymous";
                default -> AccessRule.LOGIN.phrase();
            };
        }
        if (type.getName().startsWith(SECURITY)
                && (type.isHidden() || manager.is("SingleResultAuthorizationManager"))) {
            return constantOf(manager).orElse(Names.of(type));
        }
        return Names.of(type);
    }

    /** The managers for permitAll and denyAll look neither at the caller nor at the message. */
    private static Optional<String> constantOf(Reflected manager) {
        Supplier<Object> noCaller = () -> {
            throw new UnsupportedOperationException("There is no caller");
        };
        try {
            Reflected decision = manager.call(manager.has("authorize") ? "authorize" : "check", noCaller, null);
            return Optional.of((decision.call("isGranted").isTrue() ? AccessRule.OPEN : AccessRule.DENIED).phrase());
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }
}
