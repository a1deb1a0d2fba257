package dev.dispatchkit.inspector.spring.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.reflect.Peek;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;

/** A handler's security annotations, as they are written. They are not evaluated: they may use its arguments. */
final class MethodSecurity {
    /** Each annotation, and the bean that is there if it is enforced. */
    private static final Map<String, String> ENFORCERS = Map.of(
            "PreAuthorize", "preAuthorize",
            "PostAuthorize", "postAuthorize",
            "PreFilter", "preFilter",
            "PostFilter", "postFilter",
            "Secured", "secured",
            "RolesAllowed", "jsr250",
            "PermitAll", "jsr250",
            "DenyAll", "jsr250");

    private MethodSecurity() {}

    static String of(HandlerMethod handler, ApplicationContext context) {
        Class<?> type = Handlers.typeOf(handler.getBean());
        Map<String, String> byEnforcer = new TreeMap<>();
        for (AnnotatedElement element : List.of(ClassUtils.getMostSpecificMethod(handler.getMethod(), type), type)) {
            MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                    .forEach(annotation -> {
                        String enforcer = ENFORCERS.get(annotation.getType().getSimpleName());
                        if (enforcer != null && annotation.getType().getName().contains(".security.")) {
                            boolean enforced = AopUtils.isAopProxy(handler.getBean()) && isOn(enforcer, context);
                            byEnforcer.putIfAbsent(enforcer, written(annotation) + (enforced ? "" : " (not enforced)"));
                        }
                    });
        }
        return String.join(" ", byEnforcer.values());
    }

    private static boolean isOn(String enforcer, ApplicationContext context) {
        if (context.containsBean(enforcer + "AuthorizationMethodInterceptor")) {
            return true;
        }
        if (!context.containsBean("methodSecurityMetadataSource")) {
            return context.containsBean("org.springframework.security.methodSecurityMetadataSourceAdvisor");
        }
        String source = enforcer.startsWith("p") ? "prepost" : enforcer;
        return new Peek(context.getBean("methodSecurityMetadataSource"))
                .fieldIfAny("methodSecurityMetadataSources").items().stream()
                        .map(one -> one.as(Object.class).getClass().getSimpleName())
                        .anyMatch(name -> name.toLowerCase(Locale.ROOT).startsWith(source));
    }

    private static String written(MergedAnnotation<?> annotation) {
        Object value = annotation.getValue("value").orElse(null);
        List<String> values = value instanceof String text ? List.of(text) : new Peek(value).texts();
        return "@" + annotation.getType().getSimpleName()
                + (values.isEmpty() ? "" : values.stream().collect(joining("\", \"", "(\"", "\")")));
    }
}
