package dev.dispatchkit.suite.probe.discovery;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An OpenAPI document, and the files beside it to which it refers. A reference to a URL is never followed. */
public final class Documents {

    private static final int MAX_REFERENCES = 32;
    private static final int MAX_FILES = 2000;
    private static final String REFERENCE = "$ref";

    /** Gives the text of a file by its path from the first one's folder, or throws {@link NoVerdictException}. */
    public interface Shelf {
        String read(String path);
    }

    private final String name;
    private final String text;
    private final Shelf shelf;
    private final JsonNode root;
    private final Map<String, JsonNode> files = new HashMap<>();
    private final Map<String, String> unreadable = new HashMap<>();

    public Documents(String name, String text, Shelf shelf) {
        this.name = name;
        this.text = text;
        this.shelf = shelf;
        root = parsed(text, name, "");
        files.put("", root);
        files.put(name.replaceFirst("(?s).*[/\\\\]", ""), root);
    }

    /** Other files are read from its own folder and below, or from below the working directory. */
    public static Documents in(Path file) {
        return new Documents(file.toString(), TextFiles.read(file, "the OpenAPI document"), path -> {
            try {
                Path folder = requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
                Path other = folder.resolve(path).toRealPath();
                if (!Files.isRegularFile(other)
                        || (!other.startsWith(folder)
                                && !other.startsWith(Path.of("").toRealPath()))) {
                    throw new NoVerdictException(
                            path + " is not a file below the document's folder or the working directory.");
                }
                return TextFiles.read(other, "the OpenAPI document");
            } catch (IOException e) {
                throw new NoVerdictException("Cannot read " + path + ": " + TextFiles.cause(e) + ".");
            } catch (InvalidPathException e) {
                throw new NoVerdictException(path + " is no file's name.");
            }
        });
    }

    String name() {
        return name;
    }

    /** The document's name, with the line where a key first stands after some text, if it does. */
    String placeOf(String after, String key) {
        Matcher found = Pattern.compile("(?<![\\w/])" + Pattern.quote(key) + "[\"']?\\s*:")
                .matcher(text);
        return found.find(Math.max(0, text.indexOf(after)))
                ? name + ":"
                        + (text.substring(0, found.start())
                                        .chars()
                                        .filter(c -> c == '\n')
                                        .count()
                                + 1)
                : name;
    }

    JsonNode root() {
        return root;
    }

    /** What a node refers to, or else itself. */
    JsonNode resolve(JsonNode node) {
        JsonNode found = node;
        for (int hops = 0; found.path(REFERENCE).isTextual(); hops++) {
            String reference = found.path(REFERENCE).asText();
            String[] parts = (reference + "#").split("#", 3);
            String pointer = Escapes.decoded(parts[1]);
            JsonNode file = file(parts[0]);
            found = pointer.isEmpty() || pointer.startsWith("/") ? file.at(pointer) : MissingNode.getInstance();
            if (found.isMissingNode() || hops == MAX_REFERENCES) {
                throw new Unusable("the reference '" + Text.clip(reference, 120) + "' leads "
                        + (found.isMissingNode() ? "nowhere" : "in a circle"));
            }
        }
        return found;
    }

    private JsonNode file(String path) {
        if (isAbsolute(path)) {
            throw new Unusable(
                    "the document refers to '" + Text.clip(path, 120) + "', which is not beside it, and is not read");
        }
        if (!files.containsKey(path) && !unreadable.containsKey(path)) {
            try {
                if (files.size() + unreadable.size() > MAX_FILES) {
                    throw new NoVerdictException("There are over " + MAX_FILES + " of them.");
                }
                files.put(path, parsed(shelf.read(Escapes.decoded(path)), path, path));
            } catch (NoVerdictException e) {
                unreadable.put(path, String.valueOf(e.getMessage()));
            }
        }
        if (unreadable.containsKey(path)) {
            throw new Unusable("the document refers to a file that cannot be read: " + unreadable.get(path));
        }
        return requireNonNull(files.get(path));
    }

    /** Each reference is made to start from the first file's folder, so that a node need not know its file. */
    private static JsonNode parsed(String text, String name, String path) {
        JsonNode tree = Trees.parse(text, name);
        Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<JsonNode> open = new ArrayDeque<>(List.of(tree));
        while (!open.isEmpty()) {
            JsonNode node = open.pop();
            if (node.isContainerNode() && seen.add(node)) {
                node.forEach(open::push);
                if (node instanceof ObjectNode object && node.path(REFERENCE).isTextual()) {
                    object.put(REFERENCE, from(path, node.path(REFERENCE).asText()));
                }
            }
        }
        return tree;
    }

    private static String from(String file, String reference) {
        if (reference.startsWith("#") || isAbsolute(reference)) {
            return isAbsolute(reference) ? reference : file + reference;
        }
        String[] parts = (reference + "#").split("#", 3);
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : (file.substring(0, file.lastIndexOf('/') + 1) + parts[0]).split("/", -1)) {
            if (segment.equals("..")
                    && !segments.isEmpty()
                    && !segments.getLast().equals("..")) {
                segments.removeLast();
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        return String.join("/", segments) + "#" + parts[1];
    }

    private static boolean isAbsolute(String reference) {
        return reference.matches("(?s)([/\\\\]|[A-Za-z][\\w+.-]*:).*");
    }
}
