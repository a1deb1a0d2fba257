package dev.dispatchkit.runtime.application;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.runtime.StartupException;
import jakarta.servlet.ServletContainerInitializer;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.annotation.HandlesTypes;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Internal. An external container calls this, and the {@link WarApplication} is set up on its context. */
@HandlesTypes(WarApplication.class)
public final class WarBootstrap implements ServletContainerInitializer {
    @Override
    public void onStartup(@Nullable Set<Class<?>> classes, ServletContext context) throws ServletException {
        List<Class<?>> found = Stream.ofNullable(classes)
                .flatMap(Set::stream)
                .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                .toList();
        if (found.size() > 1) {
            throw new StartupException("A WAR may have one WarApplication, and this has "
                    + found.stream().map(Class::getName).sorted().collect(joining(" and ")));
        }
        for (Class<?> type : found) {
            try {
                type.asSubclass(WarApplication.class)
                        .getConstructor()
                        .newInstance()
                        .configure()
                        .deploy(context);
            } catch (ReflectiveOperationException e) {
                throw new StartupException(
                        type.getName()
                                + " must be public, with a public constructor that takes nothing and does not fail",
                        e);
            }
        }
    }
}
