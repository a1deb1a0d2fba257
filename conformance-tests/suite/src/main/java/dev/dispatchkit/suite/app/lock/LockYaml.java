package dev.dispatchkit.suite.app.lock;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.dispatchkit.inspector.protocol.AccessRule;
import dev.dispatchkit.suite.app.json.SnapshotJson;
import dev.dispatchkit.suite.app.lock.legacy.DamagedLockException;
import dev.dispatchkit.suite.app.snapshot.Destination;
import dev.dispatchkit.suite.app.snapshot.Field;
import dev.dispatchkit.suite.app.snapshot.Input;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.core.io.Jobs;
import dev.dispatchkit.suite.core.io.Release;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;

/** Reads and writes a lock of format 3. */
final class LockYaml {
    private static final String HEADING = """
            # The dispatchkit lock. It records what each route of the application answers, and the gate compares each build with it.
            # Under "callers", a role that is not listed gets the same answer as "any user".
            # Under "throws", an exception that is not listed gets the same answer as "anything else".
            """;

    private static final Pattern OWN_KEY = Pattern.compile("(?m)^(writtenBy|unknownPath):");
    private static final int LONGEST_YAML_KEY = 1024;
    private static final int ROUTES_IN_SHARE = 400;

    private LockYaml() {}

    /** Whether the text is a lock of this format, though perhaps a damaged one. */
    static boolean resembles(String text) {
        return OWN_KEY.matcher(text).find();
    }

    static void write(Lock lock, Writer out) throws IOException {
        LockDocument document = LockDocument.of(lock);
        out.write(HEADING);
        out.write(toYaml(document.beforeRoutes()));
        writeRoutes(document.routes(), out);
        out.write(toYaml(document.afterRoutes()));
    }

    /** Turning thousands of routes into YAML takes about a second, so each processor takes a share of them. */
    private static void writeRoutes(Map<RouteKey, Route> routes, Writer out) throws IOException {
        List<Map<RouteKey, Route>> shares = new ArrayList<>();
        routes.forEach((key, route) -> {
            if (shares.isEmpty() || shares.get(shares.size() - 1).size() == ROUTES_IN_SHARE) {
                shares.add(new LinkedHashMap<>());
            }
            shares.get(shares.size() - 1).put(key, route);
        });
        int processors = Runtime.getRuntime().availableProcessors();
        String key = "routes:\n";
        out.write(routes.isEmpty() ? "" : key);
        for (String yaml : Jobs.map(shares, processors, share -> toYaml(Map.of("routes", share)))) {
            out.append(yaml, key.length(), yaml.length());
        }
    }

    private static String toYaml(Object section) {
        DumperOptions style = new DumperOptions();
        style.setSplitLines(false);
        style.setMaxSimpleKeyLength(LONGEST_YAML_KEY);
        YAMLMapper mapper = mapper(YAMLFactory.builder()
                .dumperOptions(style)
                .stringQuotingChecker(new Quoting())
                .enable(YAMLGenerator.Feature.MINIMIZE_QUOTES)
                .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
                .build());
        StringWriter out = new StringWriter();
        try (JsonGenerator yaml = new OneLineValues((YAMLGenerator) mapper.createGenerator(out), style)) {
            mapper.writeValue(yaml, section);
        } catch (IOException e) {
            throw new UncheckedIOException("Writing to memory failed", e);
        }
        return out.toString();
    }

    /** @throws DamagedLockException for anything that {@link #write} cannot have written */
    static Lock read(String text) {
        LoaderOptions limits = new LoaderOptions();
        // The size of the file has been checked already.
        limits.setCodePointLimit(Integer.MAX_VALUE);
        YAMLMapper mapper = mapper(YAMLFactory.builder()
                .loaderOptions(limits)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
                .build());
        LockDocument document;
        try (StrictParser parser = new StrictParser((YAMLParser) mapper.createParser(text))) {
            document = parse(mapper, parser);
        } catch (IOException e) {
            throw new UncheckedIOException("Reading from memory failed", e);
        }
        if (!document.end()) {
            throw new DamagedLockException(
                    (int) text.lines().count(), "the lock is cut short: its last line, 'end: true', is missing");
        }
        Release release = Release.parse(document.writtenBy())
                .orElseThrow(() -> new DamagedLockException(1, "'writtenBy' does not name a release of dispatchkit"));
        return new Lock(document.format(), release, document.snapshot(), document.knownDefects());
    }

    private static LockDocument parse(YAMLMapper mapper, StrictParser parser) throws IOException {
        try {
            return mapper.readValue(parser, LockDocument.class);
        } catch (UnrecognizedPropertyException e) {
            String key = e.getPropertyName();
            throw new DamagedLockException(
                    parser.lineOf(key), "'" + Text.clip(key, 80) + "' is not a valid key at this place in a lock");
        } catch (JsonProcessingException e) {
            throw YamlProblems.explain(e);
        }
    }

    private static YAMLMapper mapper(YAMLFactory factory) {
        SimpleModule keys = new SimpleModule("route keys");
        keys.addKeySerializer(RouteKey.class, new JsonSerializer<>() {
            @Override
            public void serialize(RouteKey key, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeFieldName(key.spelling());
            }
        });
        keys.addKeyDeserializer(RouteKey.class, new KeyDeserializer() {
            @Override
            public Object deserializeKey(String text, DeserializationContext context) throws IOException {
                Optional<RouteKey> key = RouteKey.parseRoute(text);
                return key.isPresent()
                        ? key.get()
                        : context.reportInputMismatch(
                                RouteKey.class, "'%s' is not a route such as 'GET /orders/{id}'", Text.clip(text, 80));
            }
        });
        return SnapshotJson.configure(YAMLMapper.builder(factory))
                .addModule(keys)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
    }

    /** Writes each list and each answer on one line, so that a line of a diff is a whole fact. */
    private static final class OneLineValues extends JsonGeneratorDelegate {
        private final YAMLGenerator yaml;
        private final DumperOptions style;

        OneLineValues(YAMLGenerator yaml, DumperOptions style) {
            super(yaml);
            this.yaml = yaml;
            this.style = style;
        }

        /** YAML writes whatever lies within a one-line value on that line too. */
        private void chooseStyle(boolean oneLine) {
            style.setDefaultFlowStyle(oneLine ? DumperOptions.FlowStyle.FLOW : DumperOptions.FlowStyle.BLOCK);
        }

        @Override
        public void writeStartObject(Object value) throws IOException {
            chooseStyle(value instanceof Observation
                    || value instanceof Input
                    || value instanceof Field
                    || value instanceof AccessRule
                    || (value instanceof Destination && !(value instanceof Destination.OwnHandler)));
            super.writeStartObject(value);
        }

        /** Jackson would write a text with a line break as a block of several lines, which cannot hold every text. */
        @Override
        public void writeString(String text) throws IOException {
            yaml.configure(YAMLGenerator.Feature.MINIMIZE_QUOTES, text.indexOf('\n') < 0);
            yaml.writeString(text);
            yaml.enable(YAMLGenerator.Feature.MINIMIZE_QUOTES);
        }

        @Override
        public void writeStartArray(Object value, int size) throws IOException {
            chooseStyle(true);
            super.writeStartArray(value, size);
        }
    }
}
