package dev.dispatchkit.suite.core.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import dev.dispatchkit.suite.check.rule.Rule;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** Fills the HTML templates. Every value is escaped, and a page may run no script but its own and load nothing. */
final class Pages {
    private Pages() {}

    static void write(String template, Map<String, Object> values, Writer out) throws IOException {
        String script = resource("filter.js");
        Map<String, Object> all = new HashMap<>(values);
        all.putAll(Map.of("style", resource("report.css"), "script", script, "scriptHash", hash(script)));
        try {
            Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .withEscaper(Pages::escape)
                    .withLoader(name -> new StringReader(resource(name + ".html")))
                    .compile(resource(template))
                    .execute(all, out);
        } catch (MustacheException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }

    /** A link from a report that someone else wrote may lead to the web, and nowhere else. */
    static String link(Rule rule) {
        return rule.source().url().startsWith("https://") ? rule.source().url() : "";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Pages.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static String hash(String script) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
