package dev.dispatchkit.inspector.spring.binding;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.HashMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.HandlerAdapter;

/** Copies the application's handler adapter, so that the copy can be changed while the original serves real requests. */
public final class AdapterCopies {
    private AdapterCopies() {}

    /** Gives the copy all the settings of the original, except for the {@code @ModelAttribute} methods of advice. */
    public static void fill(HandlerAdapter copy, HandlerAdapter original) {
        new Reflected(original).fields().forEach((field, held) -> {
            if (field.getDeclaringClass().isInstance(copy)) {
                ReflectionUtils.setField(field, copy, held.value());
            }
        });
        new Reflected(copy).set("modelAttributeAdviceCache", new HashMap<>());
        new Reflected(copy).set("modelAttributeCache", new ConcurrentHashMap<>());
    }

    /** Hides a controller's own {@code @ModelAttribute} methods. The adapter looks for them only if its cache has no entry. */
    public static void hideModelMethods(HandlerAdapter copy, Class<?> controller) {
        new Reflected(copy).field("modelAttributeCache").call("put", controller, Set.of());
    }
}
