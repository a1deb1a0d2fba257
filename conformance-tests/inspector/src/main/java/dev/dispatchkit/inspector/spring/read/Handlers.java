package dev.dispatchkit.inspector.spring.read;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.resource.DefaultServletHttpRequestHandler;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.servlet.view.RedirectView;

/** Names the handlers of one DispatcherServlet, whatever their kind. */
public final class Handlers {
    private final ApplicationContext context;
    private final ListingBuilder listing;
    private final DataRestExports dataRest;
    private final Map<Class<?>, String> classes;
    private final Map<Class<?>, Set<String>> overloaded = new HashMap<>();

    /** @param methods all annotated handlers, so that those with the same name can be distinguished */
    Handlers(ApplicationContext context, ListingBuilder listing, List<HandlerMethod> methods) {
        this.context = context;
        this.listing = listing;
        dataRest = new DataRestExports(context);
        Map<Class<?>, Map<String, Method>> seen = new HashMap<>();
        for (HandlerMethod handler : methods) {
            Class<?> type = controller(handler);
            Method method = handler.getMethod();
            Method other = seen.computeIfAbsent(type, any -> new HashMap<>()).put(method.getName(), method);
            if (other != null && !other.equals(method)) {
                overloaded.computeIfAbsent(type, any -> new HashSet<>()).add(method.getName());
            }
        }
        classes = Names.apart(
                seen.keySet().stream().filter(type -> !Names.isFixture(type)).toList());
    }

    /** Returns the bean's class as in source code, behind any proxy. */
    public static Class<?> typeOf(Object bean) {
        return ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    }

    Class<?> controller(HandlerMethod handler) {
        if (!Proxy.isProxyClass(handler.getBeanType())) {
            return handler.getBeanType();
        }
        return typeOf(handler.getBean() instanceof String name ? context.getBean(name) : handler.getBean());
    }

    public DataRestExports dataRest() {
        return dataRest;
    }

    public Set<Class<?>> controllers() {
        return classes.keySet();
    }

    public boolean isFixture(Object handler) {
        if (handler instanceof ResourceHttpRequestHandler files) {
            return new Reflected(files).field("locationValues").text().contains("/dev/dispatchkit/fixture/");
        }
        return Names.isFixture(handler instanceof HandlerMethod method ? method.getBeanType() : handler.getClass());
    }

    static boolean isErrorPage(HandlerMethod handler) {
        return ClassUtils.getAllInterfacesForClassAsSet(handler.getBeanType()).stream()
                .anyMatch(type -> type.getName().matches("org\\.springframework\\.boot\\..*\\.ErrorController"));
    }

    /**
     * Returns whether a dry run may execute the handler. This holds for Spring's own handlers for static files,
     * preflight requests and a refused welcome page.
     */
    public static boolean isHarmless(Object handler) {
        return !(handler instanceof HandlerMethod)
                && !Names.isOwn(handler.getClass())
                && (StaticFiles.isOne(handler) || isImplied(handler) || UrlMappingReader.isNotAcceptable(handler));
    }

    /** Returns whether this is a handler that Spring creates to answer an OPTIONS request. */
    public static boolean isImplied(Object handler) {
        Class<?> type = handler instanceof HandlerMethod method ? method.getBeanType() : handler.getClass();
        return type.getName()
                .matches(
                        "org\\.springframework\\.web\\.servlet\\..*\\$(HttpOptions|HttpHeadQuery|PreFlight|Empty)\\w*");
    }

    ListingBuilder.Handler of(Object handler) {
        if (handler instanceof HandlerMethod resolved) {
            HandlerMethod method = requireNonNullElse(resolved.getResolvedFromHandlerMethod(), resolved);
            return listing.handler(
                    method, () -> name(method), () -> shortName(method), Names.isOwn(controller(method)));
        }
        Object bean = handler instanceof String name ? context.getBean(name) : handler;
        return listing.handler(bean, () -> name(bean), isOwnView(bean) || Names.isOwn(typeOf(bean)));
    }

    /** A view controller belongs to the application, unless it is Spring Boot's welcome page. */
    private boolean isOwnView(Object handler) {
        return handler instanceof ParameterizableViewController
                && context.getBeansOfType(AbstractUrlHandlerMapping.class).values().stream()
                        .noneMatch(mapping -> new Reflected(mapping).is("WelcomePageHandlerMapping")
                                && handler.equals(mapping.getRootHandler()));
    }

    ListingBuilder.Handler function(Object function, String name, boolean own) {
        return listing.handler(function, () -> name, own);
    }

    private String name(HandlerMethod handler) {
        return frameworkName(handler).orElseGet(() -> uniqueName(handler));
    }

    private String shortName(HandlerMethod handler) {
        return frameworkName(handler).orElseGet(() -> Names.shortName(controller(handler), handler.getMethod()));
    }

    /** Names the handlers of Spring for which the class and the method would say nothing. */
    private static Optional<String> frameworkName(HandlerMethod handler) {
        if (isImplied(handler)) {
            return Optional.of("the implied OPTIONS");
        }
        // Actuator uses one method for all its operations, and describes each operation in toString().
        String described = handler.toString();
        return described.startsWith("Actuator ")
                ? Optional.of(described.replace(" web endpoint", "").replace("'", ""))
                : Optional.empty();
    }

    private String uniqueName(HandlerMethod handler) {
        Class<?> type = controller(handler);
        return Names.of(
                classes.getOrDefault(type, Names.of(type)),
                handler.getMethod(),
                overloaded
                        .getOrDefault(type, Set.of())
                        .contains(handler.getMethod().getName()));
    }

    private static String name(Object handler) {
        if (handler instanceof ResourceHttpRequestHandler files) {
            return "static files" + places(files);
        }
        if (handler instanceof DefaultServletHttpRequestHandler) {
            return "the default servlet";
        }
        if (handler instanceof ParameterizableViewController view) {
            if (view.getView() instanceof RedirectView redirect) {
                return "redirect " + redirect.getUrl();
            }
            Reflected status = new Reflected(view).call("getStatusCode");
            return view.isStatusOnly() || status.isPresent()
                    ? "status " + status.call("value").text()
                    : view.getViewName() == null ? "view by path" : "view " + view.getViewName();
        }
        return isImplied(handler) ? "the implied OPTIONS" : Names.of(typeOf(handler));
    }

    /**
     * Describes the locations of static files. A folder on disk is not named, because its path differs between
     * machines.
     */
    private static String places(ResourceHttpRequestHandler files) {
        List<String> places = new Reflected(files)
                .field("locationValues").texts().stream()
                        .map(place -> place.matches("(?s)(classpath\\*?:|/).*") ? place : "a folder")
                        .distinct()
                        .toList();
        boolean bootsOwn = places.contains("classpath:/META-INF/resources/") && places.contains("classpath:/public/");
        return places.isEmpty() || bootsOwn ? "" : " in " + String.join(", ", places);
    }
}
