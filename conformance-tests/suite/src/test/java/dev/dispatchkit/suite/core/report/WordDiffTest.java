package dev.dispatchkit.suite.core.report;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WordDiffTest {
    private static String marked(String text, String other) {
        return WordDiff.of(text, other).stream()
                .map(piece -> piece.differs() ? "[" + piece.text() + "]" : piece.text())
                .collect(joining());
    }

    @Test
    void onlyTheWordsThatTheOtherTextLacksAreMarked() {
        assertThat(marked("exposed headers a, b, c", "exposed headers a, b")).isEqualTo("exposed headers a, b[, c]");
        assertThat(marked("exposed headers a, b", "exposed headers a, b, c")).isEqualTo("exposed headers a, b");
        assertThat(marked("401 by Login", "403 by Login")).isEqualTo("[401] by Login");
        assertThat(marked("401 by Login", "")).isEqualTo("[401 by Login]");
        assertThat(marked("a b c", "x y c")).isEqualTo("[a b] c");
    }
}
