package dev.dispatchkit.suite.options;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Reads the keys and values of {@code dispatchkit.yml}. No error quotes a value, since it may be a secret. */
final class ConfigReader {
    private static final int MAX_BYTES = 1 << 20;

    /** A value as it is written, with its variables still in it. */
    record Value(String text, int line) {}

    private final Path file;
    private final YAMLParser parser;

    private ConfigReader(Path file, YAMLParser parser) {
        this.file = file;
        this.parser = parser;
    }

    static Map<Option, List<Value>> read(Path file) {
        String text = TextFiles.read(file, "the configuration", MAX_BYTES);
        YAMLFactory yaml = YAMLFactory.builder()
                .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
                .build();
        // YAML refuses a tab at the end of a line, where nobody can see it.
        try (YAMLParser parser = yaml.createParser(text.replaceAll("(?m)(?<![ \\t])[ \\t]++$", ""))) {
            return new ConfigReader(file, parser).entries();
        } catch (JsonProcessingException e) {
            throw notYaml(file, text, e);
        } catch (IOException e) {
            throw new UncheckedIOException("Reading from memory failed", e);
        }
    }

    private static NoVerdictException notYaml(Path file, String text, JsonProcessingException e) {
        int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
        if (e.getCause() instanceof MarkedYAMLException marked && marked.getProblemMark() != null) {
            line = marked.getProblemMark().getLine() + 1;
        }
        boolean tab = text.lines().skip(line - 1L).findFirst().orElse("").contains("\t");
        return error(
                file,
                line,
                tab
                        ? "this line has a tab, and YAML wants spaces."
                        : "this is not valid YAML. Check the indentation, and put quotes around a value that has a colon, a star or braces.");
    }

    private Map<Option, List<Value>> entries() throws IOException {
        Map<Option, List<Value>> entries = new EnumMap<>(Option.class);
        JsonToken first = parser.nextToken();
        if (first == null || first == JsonToken.VALUE_NULL) {
            return entries;
        }
        if (first != JsonToken.START_OBJECT) {
            throw here("the file must have one option on each line, as in 'app: target/shop.jar'.");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            Option option = option(parser.currentName());
            if (entries.containsKey(option)) {
                throw here("the key '" + option.longName() + "' appears twice."
                        + (option.isRepeatable() ? " Give it a list." : ""));
            }
            entries.put(option, values(option));
        }
        if (parser.nextToken() != null) {
            throw here("a second YAML document begins here, and the file can have only one.");
        }
        return entries;
    }

    private Option option(String key) {
        Optional<Option> named = Option.named(key);
        if (named.isPresent() && named.get().isInConfigFile()) {
            return named.get();
        }
        if (named.isPresent()) {
            throw here("'" + key + "' cannot be set in this file.");
        }
        String letters = key.replaceAll("[-_]", "");
        String hint = Stream.of(Option.values())
                .filter(Option::isInConfigFile)
                .map(Option::longName)
                .filter(name -> name.replace("-", "").equalsIgnoreCase(letters) || key.equals(name + "s"))
                .findFirst()
                .map(name -> "Did you mean '" + name + "'?")
                .orElse(
                        "The keys are url, arguments, and the options of 'dispatchkit gate --help' without their hyphens.");
        throw here("the key '" + Text.clip(key, 60) + "' is unknown. " + hint);
    }

    private List<Value> values(Option option) throws IOException {
        int keyLine = line();
        JsonToken token = parser.nextToken();
        if (token == JsonToken.VALUE_NULL) {
            throw error(file, keyLine, "'" + option.longName() + "' has no value.");
        }
        if (token != JsonToken.START_ARRAY) {
            return List.of(scalar(option));
        }
        if (!option.isRepeatable()) {
            throw error(file, keyLine, "'" + option.longName() + "' takes one value, and not a list.");
        }
        List<Value> values = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            values.add(scalar(option));
        }
        return values;
    }

    private Value scalar(Option option) throws IOException {
        if (parser.isCurrentAlias()) {
            throw here("a value that begins with a star needs quotes. YAML aliases are not supported.");
        }
        JsonToken token = parser.currentToken();
        if (token == null || !token.isScalarValue() || token == JsonToken.VALUE_NULL) {
            throw here("'" + option.longName() + "' takes "
                    + (option.isRepeatable() ? "a value or a list of values" : "one value")
                    + ". Put quotes around a value that has a colon in it.");
        }
        Value value = new Value(parser.getText(), line());
        if (!value.text().contains("${")) {
            requireType(file, option, value);
        }
        return value;
    }

    static void requireType(Path file, Option option, Value value) {
        String text = value.text();
        String wanted = switch (option.type()) {
            case FLAG -> text.matches("true|false") ? "" : "true or false";
            case INTEGER -> text.matches("\\d{1,9}") ? "" : "a whole number";
            case SECONDS -> text.matches("\\d{1,9}(\\.\\d+)?") ? "" : "a number of seconds";
            case PATH -> text.isBlank() || text.matches("true|false") ? "a path" : "";
            case TEXT, POSITIONAL -> text.isBlank() ? "a value that is not empty" : "";
            case TRAILING -> "";
        };
        if (!wanted.isEmpty()) {
            throw error(file, value.line(), "'" + option.longName() + "' takes " + wanted + ".");
        }
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    private NoVerdictException here(String problem) {
        return error(file, line(), problem);
    }

    static NoVerdictException error(Path file, int line, String problem) {
        return new NoVerdictException(file + ":" + line + ": " + problem);
    }
}
