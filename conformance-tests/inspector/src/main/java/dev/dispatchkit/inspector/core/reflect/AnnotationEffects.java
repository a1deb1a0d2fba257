package dev.dispatchkit.inspector.core.reflect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dispatchkit.inspector.protocol.AnnotationDescriptor.Effect;
import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the annotations that guard nothing from the others. An annotation of which nothing is known may be a guard. */
final class AnnotationEffects {
    private static final Pattern WITHOUT_EFFECT = Pattern.compile(
            "(org\\.springframework\\.(transaction|cache|retry|resilience\\.annotation\\.Retryable|scheduling|jmx)"
                    + "|(jakarta|javax)\\.transaction|io\\.micrometer|io\\.opentelemetry|com\\.codahale\\.metrics"
                    + "|org\\.eclipse\\.microprofile\\.metrics)(\\..*)?|.*\\.(Nullable|NonNull|Nonnull|Generated)");

    private static final Pattern SHOWN_BY_BINDING =
            Pattern.compile("(com\\.fasterxml\\.jackson|org\\.springframework\\.validation)\\..*"
                    + "|(org\\.springframework|dev\\.dispatchkit)\\..*\\.ResponseStatus");

    private static final Pattern DOCUMENTING = Pattern.compile(
            "(io\\.swagger|springfox|org\\.springdoc|org\\.eclipse\\.microprofile\\.openapi|com\\.github\\.xiaoymin)\\..*");

    private static final Pattern OF_LANGUAGE = Pattern.compile("(java|kotlin)\\..*");

    private AnnotationEffects() {}

    /** The supplier gives the classes that might look for the annotation: the aspects and the route's interceptors. */
    static Effect of(Class<? extends Annotation> type, Supplier<Collection<Class<?>>> readers) {
        if (WITHOUT_EFFECT.matcher(type.getName()).matches()) {
            return Effect.NONE;
        }
        if (SHOWN_BY_BINDING.matcher(type.getName()).matches()) {
            return Effect.SHOWN_BY_BINDING;
        }
        return onlyBundlesDocumentation(type) && readers.get().stream().noneMatch(reader -> mentions(reader, type))
                ? Effect.NONE
                : Effect.MAY_GUARD;
    }

    /** An annotation that documents a security requirement may well enforce it too. */
    private static boolean onlyBundlesDocumentation(Class<? extends Annotation> type) {
        List<String> bundled = Stream.of(type.getAnnotations())
                .map(meta -> meta.annotationType().getName())
                .filter(OF_LANGUAGE.asMatchPredicate().negate())
                .toList();
        return !bundled.isEmpty()
                && bundled.stream()
                        .allMatch(name -> DOCUMENTING.matcher(name).matches() && !name.contains("SecurityRequirement"));
    }

    /** A class file has the simple name of every type that its code or its pointcuts use. */
    private static boolean mentions(Class<?> reader, Class<?> annotation) {
        try (InputStream file =
                reader.getResourceAsStream("/" + reader.getName().replace('.', '/') + ".class")) {
            if (file != null && new String(file.readAllBytes(), ISO_8859_1).contains(annotation.getSimpleName())) {
                return true;
            }
        } catch (IOException e) {
            return true;
        }
        Class<?> parent = reader.getSuperclass();
        return parent != null && parent != Object.class && mentions(parent, annotation);
    }
}
