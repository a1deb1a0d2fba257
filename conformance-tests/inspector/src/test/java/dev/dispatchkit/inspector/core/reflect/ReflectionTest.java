package dev.dispatchkit.inspector.core.reflect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReflectionTest {
    record Stamp(String name) {}

    static class Other {
        record Stamp() {}
    }

    @Test
    void aFieldThatHasGoneIsLoudUnlessItIsOptional() {
        Reflected stamp = new Reflected(new Stamp(null));

        assertThat(List.of(stamp.field("name"), stamp.fieldIfAny("colour"))).noneMatch(Reflected::isPresent);
        assertThatThrownBy(() -> stamp.field("colour"))
                .isInstanceOf(UnreadableException.class)
                .hasMessage("Stamp has no colour");
    }

    @Test
    void namesAreTheSameInEveryRun() {
        Runnable lambda = () -> {};

        assertThat(Names.of(lambda.getClass())).isEqualTo("a lambda in ReflectionTest");
        assertThat(Names.apart(List.of(Stamp.class, Other.Stamp.class, String.class))
                        .values())
                .containsExactlyInAnyOrder("ReflectionTest.Stamp", "Other.Stamp", "String");
    }

    @Test
    void instancesAreToldApartByLiteralsAndNeverBySettings() {
        List<Stamp> stamps = List.of(
                new Stamp("first"),
                new Stamp(new StringBuilder("sec").append("ret").toString()));

        assertThat(stamps.stream().map(Names.instances(stamps, Object::getClass)))
                .containsExactly("Stamp(first)", "Stamp");
    }
}
