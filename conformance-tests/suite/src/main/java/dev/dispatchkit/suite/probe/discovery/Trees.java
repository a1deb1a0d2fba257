package dev.dispatchkit.suite.probe.discovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.dispatchkit.suite.core.io.Json;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.io.StringReader;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/** Reads JSON or YAML into one kind of tree. YAML's scalars keep their spelling, so an example of 007 stays 007. */
final class Trees {
    private final String name;
    private final IdentityHashMap<Node, JsonNode> done = new IdentityHashMap<>();

    private Trees(String name) {
        this.name = name;
    }

    static JsonNode parse(String text, String name) {
        if (text.isBlank()) {
            throw new NoVerdictException(name + " is empty.");
        }
        return text.stripLeading().startsWith("{") ? Json.parse(text, name) : new Trees(name).yaml(text);
    }

    private JsonNode yaml(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(TextFiles.MAX_BYTES);
        options.setNestingDepthLimit(Json.MAX_NESTING);
        // An alias shares its node and is never expanded, so their number costs nothing.
        options.setMaxAliasesForCollections(Integer.MAX_VALUE);
        try {
            Node root = new Yaml(options).compose(new StringReader(text));
            return root == null ? MissingNode.getInstance() : convert(root, 0);
        } catch (MarkedYAMLException e) {
            throw new NoVerdictException(name + ":" + (e.getProblemMark().getLine() + 1) + ": this is not valid YAML: "
                    + Text.clip(e.getProblem(), 200) + ".");
        } catch (ReaderException e) {
            long line = text.codePoints()
                            .takeWhile(c -> c != e.getCodePoint())
                            .filter(c -> c == '\n')
                            .count()
                    + 1;
            throw new NoVerdictException(name + ":" + line + ": this is not valid YAML: it has a control character.");
        } catch (YAMLException e) {
            throw new NoVerdictException(name + ": "
                    + (String.valueOf(e.getMessage()).contains("Nesting")
                            ? "it nests more than " + Json.MAX_NESTING + " levels deep"
                            : e.getMessage())
                    + ".");
        }
    }

    private JsonNode convert(Node node, int depth) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getTag().equals(Tag.NULL) ? NullNode.getInstance() : TextNode.valueOf(scalar.getValue());
        }
        if (depth > Json.MAX_NESTING) {
            throw problem(node, "it nests more than " + Json.MAX_NESTING + " levels deep, or an alias contains itself");
        }
        JsonNode tree = done.get(node);
        if (tree == null) {
            tree = node instanceof MappingNode mapping
                    ? object(mapping, depth)
                    : Json.MAPPER
                            .createArrayNode()
                            .addAll(((SequenceNode) node)
                                    .getValue().stream()
                                            .map(item -> convert(item, depth + 1))
                                            .toList());
            done.put(node, tree);
        }
        return tree;
    }

    private ObjectNode object(MappingNode mapping, int depth) {
        ObjectNode object = Json.MAPPER.createObjectNode();
        Set<String> own = new HashSet<>();
        for (NodeTuple field : mapping.getValue()) {
            if (!(field.getKeyNode() instanceof ScalarNode key)) {
                throw problem(
                        field.getKeyNode(), "a key must be text; put quotes around a key that starts with a brace");
            }
            JsonNode value = convert(field.getValueNode(), depth + 1);
            if (key.getTag().equals(Tag.MERGE)) {
                (value.isArray() ? Json.elements(value) : Stream.of(value))
                        .flatMap(base -> base.properties().stream())
                        .forEach(merged -> object.putIfAbsent(merged.getKey(), merged.getValue()));
            } else if (own.add(key.getValue())) {
                object.set(key.getValue(), value);
            } else {
                throw problem(key, "the key '" + Text.clip(key.getValue(), 80) + "' appears twice");
            }
        }
        return object;
    }

    private NoVerdictException problem(Node node, String cause) {
        return new NoVerdictException(name + ":" + (node.getStartMark().getLine() + 1) + ": " + cause + ".");
    }
}
