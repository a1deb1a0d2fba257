package dev.dispatchkit.runtime.application;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.protocol.Content;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds and reads {@code application.properties}. */
final class SettingsFiles {
    private SettingsFiles() {}

    /** The folders to look in, the one that wins first: the working folder, then that of the jar. */
    static List<Path> folders() {
        String first = System.getProperty("java.class.path", "").split(File.pathSeparator, 2)[0];
        Path beside = first.endsWith(".jar")
                ? Path.of(first).toAbsolutePath().normalize().getParent()
                : null;
        return Stream.of(Path.of("").toAbsolutePath(), beside)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** The settings of all files of this name, if there are any. One in a folder {@code config} counts before its neighbour, and those on the class path last. */
    static Optional<Map<String, String>> read(String stem, List<Path> folders) {
        for (String yaml : List.of(stem + ".yml", stem + ".yaml")) {
            find(yaml, folders).keySet().stream().findFirst().ifPresent(place -> {
                throw new StartupException(
                        place + " would be ignored, since the runtime reads no YAML. Put its settings into " + stem
                                + ".properties, and remove it");
            });
        }
        Map<String, Content.Source> found = find(stem + ".properties", folders);
        Map<String, String> all = new HashMap<>();
        found.forEach((place, file) -> parse(file, place).forEach(all::putIfAbsent));
        return found.isEmpty() ? Optional.empty() : Optional.of(all);
    }

    /** By where they are. */
    private static Map<String, Content.Source> find(String name, List<Path> folders) {
        List<String> names = List.of("config/" + name, name);
        Map<String, Content.Source> found = new LinkedHashMap<>();
        folders.stream()
                .flatMap(folder -> names.stream().map(folder::resolve))
                .filter(Files::exists)
                .forEach(file -> found.put(file.toString(), () -> Files.newInputStream(file)));
        for (String one : names) {
            URL inside = Thread.currentThread().getContextClassLoader().getResource(one);
            if (inside != null) {
                found.put(one + " on the class path", inside::openStream);
            }
        }
        return found;
    }

    private static Map<String, String> parse(Content.Source file, String place) {
        Properties properties = new Properties();
        try (InputStream in = file.open()) {
            properties.load(new StringReader(text(in.readAllBytes())));
        } catch (IOException | IllegalArgumentException e) {
            throw new StartupException(place + " cannot be read: " + e);
        }
        SettingNames.check(properties.stringPropertyNames(), "in " + place);
        return properties.stringPropertyNames().stream()
                .collect(Collectors.toMap(
                        name -> name, name -> properties.getProperty(name).stripTrailing()));
    }

    /** UTF-8, UTF-16 with its mark, or else Latin-1, which is the format's old standard. */
    static String text(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        try {
            return (wide ? StandardCharsets.UTF_16 : UTF_8)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceFirst("^\\x{FEFF}", "");
        } catch (CharacterCodingException e) {
            return new String(bytes, ISO_8859_1);
        }
    }
}
