package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the authorities that Spring Security's rules name, which no request could reveal. The suite creates a test user
 * for each.
 */
final class SecurityRoles {
    static final String PREFIX = "ROLE_";

    private static final int MAX_DEPTH = 16;
    private static final Pattern CALL = Pattern.compile("has(?:Any|All)?(Role|Authorit)\\w*\\s*\\(([^()]*)\\)");
    private static final Pattern TEXT = Pattern.compile("['\"]([^'\"]+)['\"]");

    private final Set<String> found = new TreeSet<>();
    private final IdentityHashMap<Object, Integer> depths = new IdentityHashMap<>();

    private SecurityRoles() {}

    /** Searches the object graph of a filter's rules, which are nested differently in each release. */
    static Set<String> within(Reflected rules) {
        SecurityRoles roles = new SecurityRoles();
        roles.search(rules, 0);
        return roles.found;
    }

    static Stream<String> in(String expression) {
        return CALL.matcher(expression)
                .results()
                .flatMap(call -> TEXT.matcher(call.group(2))
                        .results()
                        .map(text -> text.group(1))
                        .map(name -> call.group(1).equals("Role") && !name.startsWith(PREFIX) ? PREFIX + name : name));
    }

    private void search(Reflected node, int depth) {
        Object value = node.value();
        if (value == null
                || depth > MAX_DEPTH
                || depths.getOrDefault(value, Integer.MAX_VALUE) <= depth
                || node.has("matcher")
                || node.has("getPattern")
                || node.has("createEvaluationContext")) {
            return;
        }
        depths.put(value, depth);
        Stream<Reflected> children = node.items().stream();
        if (node.has("getExpressionString")) {
            in(node.call("getExpressionString").text()).forEach(found::add);
        } else if (value instanceof Map<?, ?> map) {
            children = map.values().stream().map(Reflected::new);
        } else if (value.getClass().getName().startsWith("org.springframework.security.")
                || value.getClass().isHidden()) {
            node.fields().forEach((field, held) -> {
                if (field.getName().matches("(?i).*authorit(y|ies)")) {
                    (held.value() instanceof String ? List.of(held.text()) : held.texts()).forEach(found::add);
                }
            });
            children = node.fields().values().stream();
        }
        children.forEach(child -> search(child, depth + 1));
    }
}
