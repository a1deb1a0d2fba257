package dev.dispatchkit.runtime.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import dev.dispatchkit.runtime.View;
import dev.dispatchkit.runtime.ViewResolver;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * HTML views from Mustache templates on the class path: the view {@code a/b} is {@code FOLDER/a/b.html}. Values are
 * escaped, and a value that the model lacks is an error.
 */
public final class MustacheViews implements ViewResolver {
    private static final Pattern SAFE_NAME = Pattern.compile("[\\w-][\\w.-]*(/[\\w-][\\w.-]*)*");

    private final String folder;
    private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final Map<String, Template> compiled = new ConcurrentHashMap<>();
    private final Mustache.Compiler compiler;

    /** Takes a folder on the class path, such as {@code templates}. */
    public MustacheViews(String folder) {
        this.folder = folder.replaceAll("^/|/$", "");
        compiler = Mustache.compiler()
                .nullValue("")
                .withLoader(name -> new StringReader(read(name)
                        .orElseThrow(() -> new FileNotFoundException("There is no template '" + name + "'"))));
    }

    @Override
    public @Nullable View resolveViewName(String name) throws IOException {
        if (!compiled.containsKey(name)) {
            read(name).ifPresent(text -> compiled.put(name, compiler.compile(text)));
        }
        Template template = compiled.get(name);
        return template == null
                ? null
                : (model, request, response) -> {
                    // In memory first, so that a broken template gives a 500 and not half a page.
                    byte[] page = template.execute(model).getBytes(UTF_8);
                    response.setContentType("text/html;charset=UTF-8");
                    response.setContentLength(page.length);
                    response.getOutputStream().write(page);
                };
    }

    private Optional<String> read(String name) throws IOException {
        try (InputStream in =
                SAFE_NAME.matcher(name).matches() ? loader.getResourceAsStream(folder + "/" + name + ".html") : null) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
        }
    }
}
