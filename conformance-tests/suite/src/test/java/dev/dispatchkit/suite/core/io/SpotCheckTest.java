package dev.dispatchkit.suite.core.io;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpotCheckTest {
    private static Map<Integer, String> results(int count) {
        return IntStream.range(0, count).boxed().collect(toMap(key -> key, key -> key % 1000 == 7 ? "rare" : "usual"));
    }

    @Test
    void aFewResultsAreAllChecked() {
        assertThat(SpotCheck.keysOf(results(300))).hasSize(300);
    }

    @Test
    void ofManyResultsEachRareOneAndASpreadOfTheOthersAreChecked() {
        assertThat(SpotCheck.keysOf(results(3000)))
                .hasSize(23)
                .contains(0, 7, 1007, 2007)
                .anyMatch(key -> key > 2800);
    }
}
