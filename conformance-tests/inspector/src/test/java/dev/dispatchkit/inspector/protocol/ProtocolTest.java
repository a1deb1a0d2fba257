package dev.dispatchkit.inspector.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.SampleQuery.Depth;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The suite's requests survive writing and reading. */
class ProtocolTest {

    @Test
    void dryRunOptionsSurviveWritingAndReading() {
        DryRunOptions options = new DryRunOptions(
                "run 1&2",
                false,
                true,
                List.of("ROLE_A", "a=b+ü"),
                true,
                true,
                List.of("a REST filter"),
                List.of("Cookie"),
                Optional.of("shop.Shop$Gone"),
                BindingStep.RETURN,
                3);

        assertThat(DryRunOptions.fromHeader(options.toHeader())).isEqualTo(options);
    }

    @Test
    void aPingAndAWatchedRequestAreWrittenAsEarlierReleasesExpect() {
        assertThat(DryRunOptions.PING.toHeader()).isEqualTo("knock");
        assertThat(DryRunOptions.fromHeader("knock")).isEqualTo(DryRunOptions.PING);
        assertThat(DryRunOptions.watching("7").toHeader()).isEqualTo("id=7");
        assertThat(DryRunOptions.fromHeader("id=7")).isEqualTo(DryRunOptions.watching("7"));
    }

    @Test
    void aSampleQuerySurvivesWritingAndReading() {
        SampleQuery query = new SampleQuery(Depth.FULL, "GET", "/a%20b?c=d", List.of("Accept: text/plain", "X-A: b"));

        assertThat(query.toLine()).isEqualTo("full\tGET\t/a%20b?c=d\tAccept: text/plain\tX-A: b");
        assertThat(SampleQuery.fromLine(query.toLine())).isEqualTo(query);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "a or b", "(a or b) and c", "hasRole('A') or hasRole('B')"})
    void thePhraseOfAnExpressionKeepsItsText(String expression) {
        assertThat(AccessRule.needs(expression).phrase()).isEqualTo("needs " + expression);
    }
}
