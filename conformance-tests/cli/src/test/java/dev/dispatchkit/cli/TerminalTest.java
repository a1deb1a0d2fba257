package dev.dispatchkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.core.report.JsonReport;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TerminalTest {
    private static String shown(boolean terminal, Map<String, String> environment) {
        StringWriter out = new StringWriter();
        Terminal screen = new Terminal(new PrintWriter(out), terminal, environment);
        screen.progress().advanced(1, 2);
        screen.show(JsonReport.read(Path.of("../suite/src/test/resources/report-1.json")), false);
        return out.toString();
    }

    @Test
    void hasProgressAndColourOnATerminalOnly() {
        assertThat(shown(true, Map.of())).contains("\r1 of 2 cases", "\033[1;32mGREEN");
        assertThat(shown(true, Map.of("NO_COLOR", "1")))
                .contains("\r1 of 2 cases")
                .doesNotContain("\033[1;");
        assertThat(shown(true, Map.of("TERM", "dumb")))
                .isEqualTo(shown(false, Map.of()))
                .doesNotContain("\r", "\033");
    }
}
