package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.WebApplicationContextUtils;

/** Reads what an application has told Spring Security through beans and classes of its own. */
public final class SecurityBeans {
    private static final String PACKAGE = "org.springframework.security.";

    private final Optional<ApplicationContext> context;

    public SecurityBeans(ServletContext servletContext) {
        context = Optional.ofNullable(WebApplicationContextUtils.getWebApplicationContext(servletContext));
    }

    /** Returns the beans of a type of Spring Security, which is named without the library's package. */
    public List<Reflected> ofType(String name) {
        Optional<Class<?>> type = load(PACKAGE + name);
        if (type.isEmpty() || context.isEmpty()) {
            return List.of();
        }
        return BeanFactoryUtils.beansOfTypeIncludingAncestors(context.get(), type.get(), false, false).values().stream()
                .map(Reflected::new)
                .toList();
    }

    /** Returns what {@code hasRole} puts in front of a role's name. */
    public String rolePrefix() {
        return ofType("config.core.GrantedAuthorityDefaults").stream()
                .map(defaults -> defaults.call("getRolePrefix").text())
                .findFirst()
                .orElse(SecurityRoles.PREFIX);
    }

    /** Returns, for each role that includes others, all the roles that it includes. */
    SortedMap<String, Set<String>> roleHierarchy() {
        Stream<Reflected> ofHandlers = ofType("access.expression.SecurityExpressionHandler").stream()
                .map(handler -> handler.fieldIfAny("roleHierarchy"));
        SortedMap<String, Set<String>> all = new TreeMap<>();
        Stream.concat(ofType("access.hierarchicalroles.RoleHierarchy").stream(), ofHandlers)
                .forEach(hierarchy -> {
                    if (hierarchy
                                    .fieldIfAny("rolesReachableInOneOrMoreStepsMap")
                                    .value()
                            instanceof Map<?, ?> reachable) {
                        reachable.forEach(
                                (role, included) -> all.computeIfAbsent(String.valueOf(role), any -> new TreeSet<>())
                                        .addAll(new Reflected(included).texts()));
                    }
                });
        return all;
    }

    /** Returns the application's own classes that implement an interface of Spring Security, in the order of their names. */
    public List<Class<?>> ownImplementations(String name) {
        Optional<Class<?>> type = load(PACKAGE + name);
        if (type.isEmpty() || context.isEmpty()) {
            return List.of();
        }
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.setResourceLoader(context.get());
        scanner.addIncludeFilter(new AssignableTypeFilter(type.get()));
        return ownPackages(context.get()).stream()
                .flatMap(root -> scanner.findCandidateComponents(root).stream())
                .map(candidate -> String.valueOf(candidate.getBeanClassName()))
                .sorted()
                .<Class<?>>flatMap(className -> load(className).stream())
                .filter(Names::isOwn)
                .toList();
    }

    /** The packages of the application's own beans, without those that lie within another of them. */
    private static List<String> ownPackages(ApplicationContext beans) {
        Set<String> all = new TreeSet<>();
        for (String name : beans.getBeanDefinitionNames()) {
            Class<?> type = beans.getType(name, false);
            if (type != null && Names.isOwn(type) && !type.getPackageName().isEmpty()) {
                all.add(type.getPackageName());
            }
        }
        return all.stream()
                .filter(one -> all.stream().noneMatch(other -> one.startsWith(other + ".")))
                .toList();
    }

    private Optional<Class<?>> load(String className) {
        ClassLoader loader =
                context.map(ApplicationContext::getClassLoader).orElse(SecurityBeans.class.getClassLoader());
        return ClassUtils.isPresent(className, loader)
                ? Optional.of(ClassUtils.resolveClassName(className, loader))
                : Optional.empty();
    }
}
