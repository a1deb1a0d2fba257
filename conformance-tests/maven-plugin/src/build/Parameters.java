import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.options.CommandName;
import dev.dispatchkit.suite.options.MavenParameter;
import dev.dispatchkit.suite.options.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the class OptionParameters, which has a Maven parameter for each option of the command. Maven finds a
 * parameter only as an annotated field. The argument is the root folder of the generated source.
 */
public final class Parameters {
    private static final String CLASS = """
            package dev.dispatchkit.maven;

            import dev.dispatchkit.suite.options.Option;
            import java.io.File;
            import java.util.List;
            import org.apache.maven.plugin.AbstractMojo;
            import org.apache.maven.plugins.annotations.Parameter;
            import org.jspecify.annotations.Nullable;

            /** The options as Maven parameters. The build generates this class from {@link Option}, so edit that. */
            abstract class OptionParameters extends AbstractMojo {
            %s
                /** What Maven has set the option's parameter to, or null. */
                final @Nullable Object configured(Option option) {
                    return switch (option) {
            %s        };
                }
            }
            """;

    public static void main(String[] args) throws IOException {
        StringBuilder fields = new StringBuilder();
        StringBuilder cases = new StringBuilder();
        for (Option option : Option.values()) {
            option.maven().ifPresent(parameter -> fields.append(field(option, parameter)));
            cases.append("            case %s -> %s;\n"
                    .formatted(
                            option.name(),
                            option.maven().map(MavenParameter::name).orElse("null")));
        }
        Path file = Path.of(args[0], "dev/dispatchkit/maven/OptionParameters.java");
        String source = CLASS.formatted(fields, cases);
        // A file that is written again would be compiled again.
        if (!Files.exists(file) || !Files.readString(file).equals(source)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, source);
        }
    }

    private static String field(Option option, MavenParameter parameter) {
        List<String> attributes = new ArrayList<>(List.of("property = \"" + parameter.property() + "\""));
        if (!parameter.alias().isEmpty()) {
            attributes.add("alias = \"" + parameter.alias() + "\"");
        }
        if (!parameter.defaultValue().isEmpty()) {
            attributes.add("defaultValue = \"" + parameter.defaultValue() + "\"");
        }
        return "    /** %s */\n    @Parameter(%s)\n    %s;\n\n"
                .formatted(javadoc(option, parameter), String.join(", ", attributes), declaration(option, parameter));
    }

    private static String declaration(Option option, MavenParameter parameter) {
        if (parameter.shape() != MavenParameter.Shape.SINGLE) {
            return "List<String> " + parameter.name() + " = List.of()";
        }
        String type = switch (option.type()) {
            case FLAG -> "boolean";
            case PATH -> "@Nullable File";
            default -> "@Nullable String";
        };
        return type + " " + parameter.name();
    }

    private static String javadoc(Option option, MavenParameter parameter) {
        String text = option.mavenHelp();
        if (!parameter.fileBesidePom().isEmpty()) {
            text += " The default is " + parameter.fileBesidePom() + " beside the POM, if that file exists.";
        }
        text += parameter.commands().stream()
                .map(CommandName::word)
                .collect(joining(", ", " Goals that use it: ", "."));
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("@", "&#64;")
                .replace("*/", "*&#47;");
    }
}
