package dev.dispatchkit.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommasTest {
    @Test
    void aValueKeepsItsCommas() {
        assertThat(Commas.arguments(Arrays.asList("serve", "fast", "--profiles=test", "ci", null, " --port=1")))
                .containsExactly("serve", "fast", "--profiles=test,ci,", "--port=1");
        assertThat(Commas.pairs(List.of("ids=1", "2", "page=3"))).containsExactly("ids=1,2", "page=3");
    }
}
