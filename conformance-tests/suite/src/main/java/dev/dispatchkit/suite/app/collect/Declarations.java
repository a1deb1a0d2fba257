package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.Declaration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Arranges the parts that are no routes as a snapshot holds them. */
final class Declarations {
    private Declarations() {}

    /** Parts that share a name but not their settings are numbered in their order, as two custom matchers are. */
    static Map<Declaration.Kind, Map<String, Map<String, String>>> of(List<Declaration> listed) {
        Map<Declaration.Kind, Map<String, Map<String, String>>> all = new EnumMap<>(Declaration.Kind.class);
        for (Declaration declaration : listed.stream().distinct().toList()) {
            Map<String, Map<String, String>> ofKind = all.computeIfAbsent(declaration.kind(), any -> new HashMap<>());
            Map<String, String> settings = new HashMap<>();
            declaration.settings().forEach((setting, value) -> settings.put(Names.clean(setting), Names.clean(value)));
            String name = Names.clean(declaration.name());
            for (int number = 2; ofKind.containsKey(name); number++) {
                name = Names.clean(declaration.name()) + " (" + number + ")";
            }
            ofKind.put(name, settings);
        }
        return all;
    }
}
