package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Names;
import jakarta.servlet.Filter;
import java.util.List;
import java.util.regex.Pattern;

/** Names the filters of a security filter chain, without those that nearly every chain has. */
final class SecurityFilterNames {
    private static final Pattern INFRASTRUCTURE = Pattern.compile(
            "(DisableEncodeUrl|WebAsyncManagerIntegration|SecurityContext\\w+|RequestCacheAware|AnonymousAuthentication"
                    + "|SessionManagement|ExceptionTranslation|DefaultResources|Authorization)Filter"
                    + "|DefaultLog(in|out)PageGeneratingFilter|FilterSecurityInterceptor");

    private SecurityFilterNames() {}

    static List<String> of(List<Filter> members) {
        return members.stream()
                .<Class<?>>map(Handlers::typeOf)
                .filter(type -> Names.isOwn(type)
                        || !INFRASTRUCTURE.matcher(type.getSimpleName()).matches())
                .map(Names::of)
                .toList();
    }
}
