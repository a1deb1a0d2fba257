package dev.dispatchkit.inspector.spring.instrument;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.view.InternalResourceViewResolver;

/**
 * Resolves the fixture's views. The application's resolvers cannot be relied on, because they may not support
 * {@code redirect:} and {@code forward:}, or may negotiate every view.
 */
final class AddedViews extends InternalResourceViewResolver {
    private final ViewResolver own;

    AddedViews(ApplicationContext context, ViewResolver own) {
        this.own = own;
        setApplicationContext(context);
    }

    @Override
    public @Nullable View resolveViewName(String name, Locale locale) throws Exception {
        if (!AddedRoutes.isServed()) {
            return null;
        }
        return name.startsWith(REDIRECT_URL_PREFIX) || name.startsWith(FORWARD_URL_PREFIX)
                ? super.resolveViewName(name, locale)
                : own.resolveViewName(name, locale);
    }
}
