package dev.dispatchkit.runtime.invocation;

import dev.dispatchkit.runtime.ArgumentResolver;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.CookieValue;
import dev.dispatchkit.runtime.annotation.MatrixVariable;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.RequestHeader;
import dev.dispatchkit.runtime.annotation.RequestParam;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.annotation.Annotation;
import java.lang.reflect.Parameter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** An argument that is a map of all parameters, headers or path variables: each one's first value, or all its values. */
final class AllValues {
    private AllValues() {}

    static ArgumentResolver.Argument of(Parameter parameter, Class<? extends Annotation> kind) {
        String type = parameter.getParameterizedType().getTypeName().replaceAll("java\\.(util|lang)\\.| ", "");
        boolean lists = type.equals("Map<String,List<String>>");
        if (kind == MatrixVariable.class
                || kind == CookieValue.class
                || !(lists || type.equals("Map<String,String>") || type.equals("Map<String,Object>"))) {
            throw new StartupException(
                    "the parameter '" + parameter.getName()
                            + "' must be a Map<String, String> or a Map<String, List<String>>, with @RequestParam, @RequestHeader or @PathVariable");
        }
        return call -> {
            HttpServletRequest request = call.getRequest();
            Map<String, Object> all =
                    kind == RequestHeader.class ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new LinkedHashMap<>();
            BiConsumer<String, List<String>> add = (name, values) -> all.put(name, lists ? values : values.get(0));
            if (kind == RequestParam.class) {
                Forms.all(request).forEach((name, values) -> add.accept(name, List.of(values)));
            } else if (kind == PathVariable.class) {
                call.getPathVariables().forEach((name, value) -> add.accept(name, List.of(value)));
            } else {
                Collections.list(request.getHeaderNames())
                        .forEach(name -> add.accept(name, Collections.list(request.getHeaders(name))));
            }
            return all;
        };
    }
}
