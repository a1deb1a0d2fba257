package dev.dispatchkit.inspector.spring.instrument;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.inspector.core.dryrun.TracedRequest;
import dev.dispatchkit.inspector.core.instrument.ResolvedBy;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Wrapper;
import dev.dispatchkit.inspector.core.servlet.FixtureRequests;
import dev.dispatchkit.inspector.spring.read.ExceptionResolverReader;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collection;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * Wraps an exception resolver. For the suite's requests, it reports which of the application's exception handlers
 * resolves an exception.
 */
record ReportingResolver(
        HandlerExceptionResolver resolver, ExceptionResolverReader exceptions, BooleanSupplier hasAnnotated)
        implements HandlerExceptionResolver, Wrapper {
    @Override
    public Object wrapped() {
        return resolver;
    }

    /**
     * Returns a lazy check of whether the packages of the application's controllers contain an exception with
     * {@code @ResponseStatus}.
     */
    static BooleanSupplier scan(ApplicationContext context, Collection<Class<?>> controllers) {
        SingletonSupplier<Boolean> found = SingletonSupplier.of(() -> {
            ClassPathScanningCandidateComponentProvider scanner =
                    new ClassPathScanningCandidateComponentProvider(false) {
                        @Override
                        protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
                            return true;
                        }
                    };
            scanner.setResourceLoader(context);
            TypeFilter annotated = new AnnotationTypeFilter(ResponseStatus.class);
            TypeFilter thrown = new AssignableTypeFilter(Throwable.class);
            scanner.addIncludeFilter(
                    (reader, readers) -> annotated.match(reader, readers) && thrown.match(reader, readers));
            return controllers.stream()
                    .filter(Names::isOwn)
                    .map(type -> Stream.of(type.getPackageName().split("\\."))
                            .limit(2)
                            .collect(joining(".")))
                    .distinct()
                    .flatMap(name -> scanner.findCandidateComponents(name).stream())
                    .anyMatch(one -> !String.valueOf(one.getBeanClassName()).startsWith("dev.dispatchkit.fixture."));
        });
        return found::obtain;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception exception) {
        Optional<TracedRequest> marked = TracedRequest.of(request);
        if (marked.isPresent()) {
            marked.get().failed(exception);
            String exceptionHandler = exceptions.applicationHandler(resolver, handler, exception, request);
            ModelAndView view = resolver.resolveException(request, response, handler, exception);
            marked.get()
                    .exceptionResolved(
                            view != null || resolver instanceof ExceptionHandlerExceptionResolver
                                    ? exceptionHandler
                                    : "",
                            view != null);
            return view;
        }
        // An exception in Spring Boot's error page says nothing about who chose the original status.
        boolean springs = handler instanceof HandlerMethod method
                && method.getBeanType().getName().matches("org\\.springframework\\..*\\.BasicErrorController");
        if (springs || !FixtureRequests.isOne(request)) {
            return resolver.resolveException(request, response, handler, exception);
        }
        ErrorPageReporter.failed(handler, exception, request, response);
        String exceptionHandler = exceptions.applicationHandler(resolver, handler, exception, request);
        if (!exceptionHandler.isEmpty() && request.getDispatcherType() == DispatcherType.INCLUDE) {
            // The fixture's include must fail, so that the suite can check what is restored afterwards.
            return null;
        }
        if (!exceptionHandler.isEmpty()) {
            ResolvedBy.name(
                    response,
                    exceptionHandler,
                    kindOf(exception),
                    Stream.of(new RuntimeException() {}, new Exception() {})
                            .anyMatch(unforeseen -> exceptionHandler.equals(
                                    exceptions.applicationHandler(resolver, null, unforeseen, request))));
        }
        ModelAndView view = resolver.resolveException(request, response, handler, exception);
        if (view == null) {
            ResolvedBy.withdraw(response);
        }
        return view;
    }

    private ResolvedBy.Kind kindOf(Exception exception) {
        if (AnnotatedElementUtils.hasAnnotation(exception.getClass(), ResponseStatus.class)) {
            return hasAnnotated.getAsBoolean() ? ResolvedBy.Kind.ANNOTATED : ResolvedBy.Kind.LATENT;
        }
        boolean springs = exception
                .getClass()
                .getName()
                .matches("org\\.springframework\\.(?!web\\.client\\.|.*NestedServletException).*");
        return springs ? ResolvedBy.Kind.FRAMEWORK : ResolvedBy.Kind.UNEXPECTED;
    }
}
