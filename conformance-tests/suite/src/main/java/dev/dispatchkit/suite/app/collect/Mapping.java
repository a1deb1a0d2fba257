package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.inspector.protocol.MappingDescriptor;
import dev.dispatchkit.suite.app.pattern.UrlPattern;
import dev.dispatchkit.suite.app.shape.PathVariables;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.core.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One mapping of the application, for one of its patterns and one of its methods. */
record Mapping(RouteKey key, MappingDescriptor listed, String handler, String spelling, UrlPattern pattern) {
    /** Locks of format 2 separate their columns with spaces, so a pattern's spaces have always been encoded. */
    private static final Pattern SPACE = Pattern.compile("[ \\u00a0]");

    private static final Comparator<Mapping> ORDER =
            Comparator.comparing(Mapping::key).thenComparing(Mapping::handler).thenComparingInt(Mapping::id);

    /** The mappings in the order of their keys, each with a key of its own. The framework lists them in no fixed order. */
    static List<Mapping> allOf(List<MappingDescriptor> listed) {
        Set<Mapping> distinct = new TreeSet<>(ORDER);
        listed.stream().flatMap(Mapping::of).forEach(distinct::add);
        Set<RouteKey> keys = new HashSet<>();
        List<Mapping> all = new ArrayList<>();
        for (Mapping one : distinct) {
            RouteKey key = one.key.firstFreeAmong(keys);
            keys.add(key);
            all.add(new Mapping(key, one.listed, one.handler, one.spelling, one.pattern));
        }
        return all;
    }

    private static Stream<Mapping> of(MappingDescriptor listed) {
        Optional<String> spelling = listed.kind() == MappingDescriptor.Kind.SERVLET
                ? UrlPattern.fromServlet(listed.pattern().equals("/") ? "/*" : listed.pattern())
                : Optional.of(listed.pattern());
        if (spelling.isEmpty()) {
            return Stream.of();
        }
        String shown = Text.visible(SPACE.matcher(spelling.get()).replaceAll(space -> Sample.encode(space.group())));
        UrlPattern pattern = UrlPattern.parse(spelling.get());
        List<String> methods = listed.methods().isEmpty() ? List.of(RouteKey.ANY_METHOD) : sorted(listed.methods());
        return methods.stream()
                .map(method -> new Mapping(
                        RouteKey.route(method, shown, conditions(listed)),
                        listed,
                        Names.clean(listed.handler()),
                        spelling.get(),
                        pattern));
    }

    private static String conditions(MappingDescriptor listed) {
        return (clause("params", listed.params())
                        + clause("headers", listed.headers())
                        + clause("consumes", listed.consumes())
                        + clause("produces", listed.produces())
                        + (listed.version().isEmpty() ? "" : " version " + Names.clean(listed.version()))
                        + (listed.custom().isEmpty() ? "" : " if " + Names.clean(listed.custom())))
                .stripLeading();
    }

    private static String clause(String label, List<String> conditions) {
        return conditions.isEmpty() ? "" : " " + label + " " + String.join(", ", sorted(conditions));
    }

    private static List<String> sorted(List<String> conditions) {
        return conditions.isEmpty()
                ? List.of()
                : Names.clean(conditions).stream().distinct().sorted().toList();
    }

    int id() {
        return listed.id();
    }

    String method() {
        return key.method();
    }

    List<String> params() {
        return sorted(listed.params());
    }

    List<String> headers() {
        return sorted(listed.headers());
    }

    List<String> consumes() {
        return sorted(listed.consumes());
    }

    List<String> produces() {
        return sorted(listed.produces());
    }

    String version() {
        return Names.clean(listed.version());
    }

    boolean is(MappingDescriptor.Kind kind) {
        return listed.kind() == kind;
    }

    boolean isStatic() {
        return is(MappingDescriptor.Kind.STATIC);
    }

    /** Whether the mapping is there for what no other takes. Every route overlaps such a mapping, which is no news. */
    boolean isFallback() {
        return pattern.endsOpen()
                && (isStatic()
                        || is(MappingDescriptor.Kind.SERVLET)
                        || pattern.literalStart().isEmpty());
    }

    boolean takes(String requested) {
        return method().equals(RouteKey.ANY_METHOD) || method().equals(requested);
    }

    /** Whether the dispatch ends at this mapping's handler. A handler of static files has it even without the file. */
    boolean gets(Dispatch dispatch) {
        return dispatch.id() == id() && (dispatch.status() == 0 || (isStatic() && dispatch.status() == 404));
    }

    /** Whether the other mapping takes every request that this one takes, and also some others. */
    boolean isNarrowerThan(Mapping other) {
        return isWithin(other) && !other.isWithin(this);
    }

    private boolean isWithin(Mapping other) {
        return other.takes(method())
                && params().containsAll(other.params())
                && headers().containsAll(other.headers())
                && isWithin(consumes(), other.consumes())
                && isWithin(produces(), other.produces())
                && (other.version().isEmpty() || other.version().equals(version()))
                && other.pattern.covers(pattern);
    }

    private static boolean isWithin(List<String> types, List<String> others) {
        return others.isEmpty() || (!types.isEmpty() && others.containsAll(types));
    }

    /** The path with these values for its variables, or the path itself if the pattern does not allow those values. */
    String pathWith(String path, Map<String, String> values) {
        String filled = PathVariables.fill(path, spelling(), values);
        return pattern().matches(filled) ? filled : path;
    }
}
