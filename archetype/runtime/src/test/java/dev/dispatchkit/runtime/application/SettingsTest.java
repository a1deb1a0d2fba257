package dev.dispatchkit.runtime.application;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @ParameterizedTest
    @CsvSource({"'',/", "/,/", "/x,/x/*", "/x/,/x/*", "/x/*,/x/*", "*.do,*.do", "/*,/*"})
    void thePathGivesTheUrlMapping(String path, String mapping) {
        assertThat(new Settings(List.of(), Map.of(), Map.of(Settings.SERVLET_PATH, path)).dispatcherMapping())
                .isEqualTo(mapping);
    }

    @Test
    void argumentsBeatTheEnvironmentWhichBeatsTheCode() {
        Map<String, String> environment = Map.of("SERVER_SERVLET_CONTEXT_PATH", "/environment");
        Map<String, String> code = Map.of(Settings.CONTEXT_PATH, "/code/");
        assertThat(new Settings(List.of("--server.servlet.context-path=/argument"), environment, code)
                        .path(Settings.CONTEXT_PATH))
                .isEqualTo("/argument");
        assertThat(new Settings(List.of(), environment, code).path(Settings.CONTEXT_PATH))
                .isEqualTo("/environment");
        assertThat(new Settings(List.of(), Map.of(), code).path(Settings.CONTEXT_PATH))
                .isEqualTo("/code");
    }
}
