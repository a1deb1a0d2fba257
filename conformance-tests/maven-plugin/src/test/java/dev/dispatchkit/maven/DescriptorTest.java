package dev.dispatchkit.maven;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.options.MavenParameter;
import dev.dispatchkit.suite.options.Option;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The descriptor that Maven reads has the table's options, and every parameter that was ever released. */
class DescriptorTest {
    private static PluginDescriptor plugin;

    @BeforeAll
    static void read() throws Exception {
        try (Reader xml = Files.newBufferedReader(Path.of("target/classes/META-INF/maven/plugin.xml"))) {
            plugin = new PluginDescriptorBuilder().build(xml);
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Option.class,
            mode = EnumSource.Mode.EXCLUDE,
            names = {"URLS", "EMBEDDED", "WRITE_LOCK", "ASK"})
    void eachOptionIsADocumentedParameter(Option option) throws Exception {
        MavenParameter expected = option.maven().orElseThrow();
        for (MojoDescriptor goal : plugin.getMojos()) {
            assertThat(goal.getParameterMap().get(expected.name()).getDescription())
                    .contains("Goals that use it");
            assertThat(goal.getMojoConfiguration().getChild(expected.name()).getValue())
                    .isEqualTo("${" + expected.property() + "}");
        }
        assertThat(Files.readString(Path.of("../../docs/maven.md")))
                .containsAnyOf("`" + expected.name() + "`", "`" + option.longName() + "`");
    }

    @Test
    void theGoalsAreThoseThatWereReleased() {
        assertThat(plugin.getMojos()).map(MojoDescriptor::getGoal).containsExactlyInAnyOrder("gate", "lock", "check");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/released-parameters.txt", delimiter = '|')
    void aReleasedParameterIsUnchanged(
            String goals, String name, String alias, String type, String property, String defaultValue) {
        for (String goal : goals.split(" ")) {
            Parameter parameter = plugin.getMojo(goal).getParameterMap().get(name);
            PlexusConfiguration setting =
                    plugin.getMojo(goal).getMojoConfiguration().getChild(name);
            assertThat(List.of(
                            requireNonNullElse(parameter.getAlias(), "-"),
                            parameter.getType().replaceFirst("<.*", ""),
                            setting.getValue("-"),
                            setting.getAttribute("default-value", "-")))
                    .containsExactly(alias, type, property, defaultValue);
        }
    }
}
