package dev.dispatchkit.runtime.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.Logged;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("server")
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

    private static Settings read(Path folder, Map<String, String> environment) {
        Settings settings = new Settings(List.of(), environment, Map.of(SettingNames.CONFIG, "packed", "only", "code"));
        settings.readFiles(List.of(folder));
        return settings;
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,''", "UTF-8,\uFEFF", "UTF-16LE,\uFEFF", "UTF-16BE,\uFEFF", "ISO-8859-1,''"})
    void aFileBesideBeatsTheOneInside(String charset, String mark, @TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("packed.properties"),
                mark + "greeting = café \r\nserver.port=${PORT:2}\r\nboth=${only} $1 ${server.port}\r\nloop=${loop}",
                Charset.forName(charset));
        assertThat(read(folder, Map.of()).get("greeting")).contains("café");
        assertThat(read(folder, Map.of()).get("both")).contains("inside $1 2");
        assertThat(read(folder, Map.of("PORT", "3")).get("server.port")).contains("3");
        assertThat(read(folder, Map.of("SERVER_PORT", "4")).get("server.port")).contains("4");
        assertThatThrownBy(() -> read(folder, Map.of()).get("loop")).hasMessage("loop needs ${loop}, which is not set");
    }

    @ParameterizedTest
    @CsvSource({
        "server.prot,server.port",
        "server.ssl.keystore,server.ssl.key-store",
        "server.servlet.contextPath,server.servlet.context-path"
    })
    void aMisspeltNameStopsTheStart(String wrong, String right, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("packed.properties"), wrong + "=1");
        assertThatThrownBy(() -> read(folder, Map.of()))
                .hasMessage("There is no setting " + wrong + " (in " + file + "). The nearest is " + right);
    }

    @Test
    void whereOtherProgramsPutNamesOnlyANearMissCounts() {
        Logged.clear();
        SettingNames.checkShared(
                Set.of("server.root", "server.name"), Set.of("SERVER_NAME", "SERVER_PORT", "SERVER_PROT"));
        assertThat(Logged.lines("WARN"))
                .singleElement()
                .asString()
                .endsWith("SERVER_PROT is not a setting. The nearest is SERVER_PORT");
        assertThatThrownBy(() -> SettingNames.checkShared(Set.of("server.prot"), Set.of()))
                .hasMessageEndingWith("server.port");
    }
}
