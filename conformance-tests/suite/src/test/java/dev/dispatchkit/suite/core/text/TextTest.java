package dev.dispatchkit.suite.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "::error::x",
                "   ::set-output name=a::b",
                "a\n\t::stop-commands::x",
                "x ##vso[task.complete]",
                "##teamcity[x]",
                "###[error]x"
            })
    void noRunnerFindsACommand(String text) {
        assertThat(List.of(Text.visible(text), Text.visibleLines(text)))
                .noneMatch(shown -> shown.matches("(?s)(.*\\n)?\\s*::.*|.*##\\w*\\[.*"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Orders::show", "http://[::1]:80/", "## A heading"})
    void otherTextStays(String text) {
        assertThat(Text.visible(text)).isEqualTo(text);
    }
}
