package dev.dispatchkit.inspector.spring.read;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.util.ClassUtils;

/**
 * Finds the application's exception classes. No registry knows them, so the
 * application's packages are scanned. No class is initialised.
 */
final class OwnExceptions {
    private static final String BOOT_PACKAGES = "org.springframework.boot.autoconfigure.AutoConfigurationPackages";

    private OwnExceptions() {}

    static List<Class<?>> of(ApplicationContext context, Collection<Class<?>> controllers) {
        ClassPathScanningCandidateComponentProvider scanner = new ClassPathScanningCandidateComponentProvider(false) {
            @Override
            protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
                return definition.getMetadata().isConcrete();
            }
        };
        scanner.setResourceLoader(context);
        scanner.addIncludeFilter(new AssignableTypeFilter(Exception.class));
        return packages(context, controllers).stream()
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .map(definition -> String.valueOf(definition.getBeanClassName()))
                .distinct()
                .flatMap(name -> load(name, context).stream())
                .filter(Names::isOwn)
                .toList();
    }

    /** Returns Spring Boot's base packages, and the package of the organisation or project of each own controller. */
    private static Set<String> packages(ApplicationContext context, Collection<Class<?>> controllers) {
        Set<String> packages = new TreeSet<>();
        if (context.containsBean(BOOT_PACKAGES)) {
            packages.addAll(
                    new Reflected(context.getBean(BOOT_PACKAGES)).call("get").texts());
        }
        controllers.stream().filter(Names::isOwn).map(Class::getPackageName).forEach(name -> {
            boolean sharedPrefix = Names.isOfVendor(name) || name.matches("\\w+\\.github\\..*");
            packages.add(
                    Stream.of(name.split("\\.", -1)).limit(sharedPrefix ? 3 : 2).collect(joining(".")));
        });
        Set<String> all = Set.copyOf(packages);
        packages.removeIf(name -> name.isEmpty() || all.stream().anyMatch(outer -> name.startsWith(outer + ".")));
        return packages;
    }

    private static Optional<Class<?>> load(String name, ApplicationContext context) {
        try {
            return Optional.of(ClassUtils.forName(name, context.getClassLoader()));
        } catch (ClassNotFoundException | LinkageError e) {
            // Nothing can throw a class that cannot be loaded.
            return Optional.empty();
        }
    }
}
