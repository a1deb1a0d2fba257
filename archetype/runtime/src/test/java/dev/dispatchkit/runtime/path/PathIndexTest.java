package dev.dispatchkit.runtime.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.exception.ResponseStatusException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathIndexTest {
    @Test
    void looksAtNoMorePatternsAmongTenThousandThanAmongTen() {
        for (int routes : List.of(10, 10_000)) {
            PathIndex<Integer> index = new PathIndex<>();
            for (int i = 0; i < routes; i++) {
                index.add(PathPattern.parse("/r" + i + "/items/{id}"), i);
                index.add(PathPattern.parse("/{tenant}/s" + i + "/**"), i);
                index.add(PathPattern.parse("/**/t" + i), i);
            }
            assertThat(index.candidates(List.of("r7", "items", "1"))).hasSize(1);
            assertThat(index.candidates(List.of("x", "s7", "t7"))).hasSize(2);
        }
    }

    @Test
    void refusesASegmentThatMakesAnExpressionBacktrack() {
        PathPattern pattern = PathPattern.parse("/{a}-{b}-{c}-{d}.x");
        assertThatThrownBy(() -> pattern.matches(List.of("-".repeat(4000))))
                .isInstanceOf(ResponseStatusException.class)
                .hasMessageStartingWith("400");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/a/{b|a { has no }",
                "/a/b}|a } has no {",
                "/a/**/b|first or the last",
                "/a/x**|whole segment",
                "/{a}/{a}|twice",
                "/{}|not a variable's name",
                "/{a:[}|expression is broken",
                "/{a:(x)}|capturing group"
            })
    void namesTheFaultOfABadPattern(String pattern, String fault) {
        assertThatThrownBy(() -> PathPattern.parse(pattern))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll(pattern, fault);
    }
}
