package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.reflect.Annotations;
import dev.dispatchkit.inspector.core.reflect.CurrentEdition;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.protocol.AnnotationDescriptor;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** Reads a handler's annotations, and what its method security annotations require. */
public final class MethodSecurity {
    /** Maps each annotation to the prefix of the bean that exists if the annotation is enforced. */
    private static final Map<String, String> ENFORCERS = Map.of(
            "PreAuthorize", "preAuthorize",
            "PostAuthorize", "postAuthorize",
            "PreFilter", "preFilter",
            "PostFilter", "postFilter",
            "Secured", "secured",
            "RolesAllowed", "jsr250",
            "PermitAll", "jsr250",
            "DenyAll", "jsr250");

    /** Matches an expression that only asks who the caller is, after its string literals have been removed. */
    private static final Pattern PLAIN = Pattern.compile(
            "(has(Any|All)?(Roles?|Authority|Authorities)|is(Fully)?Authenticated|isAnonymous|permitAll|denyAll|and|or|not|AND|OR|[\\s(),!&|])*+");

    /** The kind of check that a caller meets when the handler is called. */
    public enum Guard {
        NONE,
        /** A check by Spring Security that uses no argument, result or bean of the application. */
        PLAIN,
        /** A check that cannot be evaluated without running application code. */
        OPAQUE
    }

    private MethodSecurity() {}

    private static Stream<MergedAnnotation<Annotation>> annotations(BeanMethod handler) {
        return annotations(handler.type(), handler.method());
    }

    private static Stream<MergedAnnotation<Annotation>> annotations(Class<?> type, Method method) {
        return Stream.<AnnotatedElement>of(ClassUtils.getMostSpecificMethod(method, type), type)
                .flatMap(element ->
                        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream());
    }

    private static boolean isOfSecurity(Class<?> annotation) {
        return ENFORCERS.containsKey(annotation.getSimpleName())
                && annotation.getName().contains(".security.");
    }

    /** Returns the modifiers that prevent a proxy from overriding the method, in which case no aspect applies. */
    private static Optional<String> obstacle(BeanMethod handler) {
        int modifiers = handler.method().getModifiers() & (Modifier.FINAL | Modifier.PRIVATE | Modifier.STATIC);
        if (modifiers == 0 || AopUtils.isJdkDynamicProxy(handler.bean())) {
            return Optional.empty();
        }
        return Optional.of(Modifier.toString(modifiers));
    }

    public static Guard guard(BeanMethod handler) {
        if (!AopUtils.isAopProxy(handler.bean()) || obstacle(handler).isPresent()) {
            return Guard.NONE;
        }
        // A controller may be a proxy for its validation or its transactions alone, with method security switched off.
        boolean secured = Aspects.classesAround(handler.bean()).stream()
                .anyMatch(aspect -> aspect.getName().matches("org\\.(springframework\\.security|apache\\.shiro)\\..*"));
        // The proxy of a request-scoped bean does not show the aspects of the bean behind it.
        if (CurrentEdition.isWhole() && !secured && !(handler.bean() instanceof ScopedObject)) {
            return Guard.NONE;
        }
        return annotations(handler)
                .map(MethodSecurity::guard)
                .max(Comparator.naturalOrder())
                .orElse(Guard.NONE);
    }

    private static Guard guard(MergedAnnotation<?> annotation) {
        String name = annotation.getType().getSimpleName();
        if (annotation.getType().getName().startsWith("org.apache.shiro.")
                || name.equals("HandleAuthorizationDenied")) {
            return Guard.OPAQUE;
        }
        if (!isOfSecurity(annotation.getType()) || name.equals("PostFilter")) {
            return Guard.NONE;
        }
        boolean plain = name.equals("PreAuthorize")
                ? PLAIN.matcher(annotation.getString("value").replaceAll("'[^']*'|\"[^\"]*\"", ""))
                        .matches()
                : !name.startsWith("Pre") && !name.startsWith("Post");
        return plain ? Guard.PLAIN : Guard.OPAQUE;
    }

    /**
     * Returns the authorities that the handler's annotations name, with the placeholders of annotation templates filled
     * in.
     */
    public static List<String> roles(Class<?> type, Method method) {
        return annotations(type, method)
                .filter(annotation -> isOfSecurity(annotation.getType()))
                .flatMap(annotation -> {
                    Object value = annotation.getValue("value").orElse(null);
                    if (value instanceof String expression) {
                        return SecurityRoles.in(Pattern.compile("\\{(\\w+)}")
                                .matcher(expression)
                                .replaceAll(place -> Matcher.quoteReplacement(annotation
                                        .getRoot()
                                        .getValue(place.group(1))
                                        .map(MethodSecurity::filling)
                                        .orElse(""))));
                    }
                    String prefix =
                            annotation.getType().getSimpleName().equals("RolesAllowed") ? SecurityRoles.PREFIX : "";
                    return new Reflected(value)
                            .texts().stream().map(role -> role.startsWith(prefix) ? role : prefix + role);
                })
                .toList();
    }

    private static String filling(Object value) {
        return value instanceof Object[] ? String.join(",", new Reflected(value).texts()) : value.toString();
    }

    /** Formats the security annotations, followed by all other annotations that may have an effect. */
    static String all(BeanMethod handler, ApplicationContext context) {
        Class<?> type = handler.type();
        List<String> all = new ArrayList<>(Annotations.of(
                type, ClassUtils.getMostSpecificMethod(handler.method(), type), MethodSecurity::isOther));
        String security = of(handler, context);
        if (!security.isEmpty()) {
            all.add(0, security);
        }
        if (!all.isEmpty()) {
            obstacle(handler).ifPresent(why -> all.add("(no aspect applies to a " + why + " method)"));
        }
        return String.join(" ", all);
    }

    /** Returns the annotations of {@link #all} one by one. The interceptors are those of the handler's route. */
    static List<AnnotationDescriptor> each(BeanMethod handler, ApplicationContext context, List<?> interceptors) {
        Class<?> type = handler.type();
        String remark = obstacle(handler)
                .map(why -> " (no aspect applies to a " + why + " method)")
                .orElse("");
        return Stream.concat(
                        security(handler, context).stream()
                                .map(text -> new AnnotationDescriptor(text, AnnotationDescriptor.Effect.MAY_GUARD)),
                        Annotations.described(
                                type,
                                ClassUtils.getMostSpecificMethod(handler.method(), type),
                                MethodSecurity::isOther,
                                () -> readers(handler, interceptors))
                                .stream())
                .map(one -> one.effect() == AnnotationDescriptor.Effect.MAY_GUARD
                        ? new AnnotationDescriptor(one.text() + remark, one.effect())
                        : one)
                .toList();
    }

    private static Collection<Class<?>> readers(BeanMethod handler, List<?> interceptors) {
        return Stream.concat(
                        Aspects.classesAround(handler.bean()).stream(),
                        interceptors.stream().<Class<?>>map(Object::getClass))
                .toList();
    }

    private static boolean isOther(Annotation annotation) {
        return !isOfSecurity(annotation.annotationType())
                && !AnnotatedElementUtils.hasAnnotation(annotation.annotationType(), RequestMapping.class);
    }

    /** Formats only the security annotations. */
    static String of(BeanMethod handler, ApplicationContext context) {
        return String.join(" ", security(handler, context));
    }

    private static Collection<String> security(BeanMethod handler, ApplicationContext context) {
        Map<String, String> byEnforcer = new TreeMap<>();
        annotations(handler)
                .filter(annotation -> isOfSecurity(annotation.getType()))
                .forEach(annotation -> {
                    String enforcer =
                            requireNonNull(ENFORCERS.get(annotation.getType().getSimpleName()));
                    boolean enforced = AopUtils.isAopProxy(handler.bean()) && isOn(enforcer, context);
                    byEnforcer.putIfAbsent(enforcer, written(annotation) + (enforced ? "" : " (not enforced)"));
                });
        return byEnforcer.values();
    }

    private static boolean isOn(String enforcer, ApplicationContext context) {
        if (context.containsBean(enforcer + "AuthorizationMethodInterceptor")) {
            return true;
        }
        if (!context.containsBean("methodSecurityMetadataSource")) {
            return context.containsBean("org.springframework.security.methodSecurityMetadataSourceAdvisor");
        }
        String source = enforcer.startsWith("p") ? "prepost" : enforcer;
        return new Reflected(context.getBean("methodSecurityMetadataSource"))
                .fieldIfAny("methodSecurityMetadataSources").items().stream()
                        .map(one -> one.as(Object.class).getClass().getSimpleName())
                        .anyMatch(name -> name.toLowerCase(Locale.ROOT).startsWith(source));
    }

    private static String written(MergedAnnotation<?> annotation) {
        Object value = annotation.getValue("value").orElse(null);
        List<String> values = value instanceof String text ? List.of(text) : new Reflected(value).texts();
        return "@" + annotation.getType().getSimpleName()
                + (values.isEmpty() ? "" : values.stream().collect(joining("\", \"", "(\"", "\")")));
    }
}
