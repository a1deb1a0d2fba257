package dev.dispatchkit.inspector.core.binding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.RealBody;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class SampleFactoryTest {
    private static final JsonMapper MAPPER = JsonMapper.builder().build();

    enum Size {
        S,
        M,
        L
    }

    sealed interface Shape permits Circle, Square {}

    record Circle(Size size) implements Shape {}

    record Square(int side) implements Shape {}

    record Box<T>(List<T> items, Map<String, T> byName) {}

    record Drawing(Box<Shape> box) {}

    static class Dangerous {
        public String name;

        Dangerous() {
            throw new IllegalStateException("A constructor must not run");
        }
    }

    /** Every class refers to every other, as the entities of a domain model do. */
    static class A {
        public B b;
        public C c;
        public D d;
        public E e;
        public F f;
        public G g;
        public H h;
    }

    static class B extends A {}

    static class C extends A {}

    static class D extends A {}

    static class E extends A {}

    static class F extends A {}

    static class G extends A {}

    static class H extends A {}

    private static String json(Class<?> type, int variant) {
        return MAPPER.writeValueAsString(
                SampleFactory.of(GenericType.of(type), variant).value());
    }

    @Test
    void theVariantsTogetherShowEachSubtypeAndEachConstant() {
        int variants = SampleFactory.of(GenericType.of(Drawing.class), 0).variants();

        assertThat(IntStream.range(0, variants)
                        .mapToObj(variant -> json(Drawing.class, variant))
                        .collect(joining()))
                .contains("\"items\":[{\"size\":\"S\"}]", "\"M\"", "\"L\"", "{\"dispatchkit:key\":{\"side\":1}}");
    }

    @Test
    void noConstructorOfAClassRuns() {
        assertThat(json(Dangerous.class, 0)).isEqualTo("{\"name\":\"sample\"}");
    }

    @Test
    void aHugeGraphIsCutAtADepthThatIsReported() {
        assertThat(SampleFactory.of(GenericType.of(A.class), 0).depth()).isBetween(2, 4);
        assertThat(json(A.class, 0).chars().filter(c -> c == ':').count()).isLessThanOrEqualTo(JsonInputs.MAX_FIELDS);
    }

    @Test
    void aRealBodyTellsItsDataFromItsStructure() {
        RealBody body = RealBodies.of(Map.of("literal", Map.of("key" + System.nanoTime() % 1, new Circle(null))));

        assertThat(body.dataKeys()).containsExactly("key0");
        assertThat(body.emptyNames()).containsExactly("side", "size");
    }
}
