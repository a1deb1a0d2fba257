package dev.dispatchkit.suite.app.lock;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Refuses two things that YAML allows. Jackson would read an alias as its bare name, and a block that refers to another
 * cannot be reviewed by itself. A key with no value is what remains when the lines below it are lost.
 */
final class StrictParser extends JsonParserDelegate {
    private final YAMLParser yaml;
    private final Map<String, Integer> latestLineByKey = new HashMap<>();
    private JsonLocation lastKey = JsonLocation.NA;

    StrictParser(YAMLParser yaml) {
        super(yaml);
        this.yaml = yaml;
    }

    @Override
    public @Nullable JsonToken nextToken() throws IOException {
        JsonToken token = yaml.nextToken();
        if (yaml.isCurrentAlias()) {
            throw new JsonParseException(
                    this, "this is a YAML alias, which a lock may not have", currentTokenLocation());
        }
        if (token == JsonToken.FIELD_NAME) {
            lastKey = currentTokenLocation();
            latestLineByKey.put(currentName(), lastKey.getLineNr());
        } else if (token == JsonToken.VALUE_NULL) {
            throw new JsonParseException(this, "this key has no value", lastKey);
        }
        return token;
    }

    /** The line on which the key stood last. Jackson notices an unknown key only at the end of its block. */
    int lineOf(String key) {
        return latestLineByKey.getOrDefault(key, lastKey.getLineNr());
    }
}
