package dev.dispatchkit.runtime.protocol;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.ServletContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The media type of a file, by its ending. The containers' own tables differ, and serve only for rare endings. */
public final class FileTypes {
    private static final String TABLE = """
            text/html html htm
            text/css css
            text/javascript js mjs
            text/plain txt text log
            text/csv csv
            text/markdown md markdown
            text/calendar ics
            text/vtt vtt
            application/json json map
            application/ld+json jsonld
            application/manifest+json webmanifest
            application/xml xml
            application/xhtml+xml xhtml
            application/atom+xml atom
            application/rss+xml rss
            application/yaml yaml yml
            application/wasm wasm
            application/pdf pdf
            application/zip zip
            application/gzip gz
            application/x-tar tar
            application/epub+zip epub
            application/vnd.openxmlformats-officedocument.wordprocessingml.document docx
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx
            application/vnd.openxmlformats-officedocument.presentationml.presentation pptx
            image/png png
            image/jpeg jpg jpeg
            image/gif gif
            image/webp webp
            image/avif avif
            image/svg+xml svg
            image/x-icon ico
            image/bmp bmp
            image/tiff tif tiff
            font/woff woff
            font/woff2 woff2
            font/ttf ttf
            font/otf otf
            audio/mpeg mp3
            audio/mp4 m4a
            audio/ogg ogg oga opus
            audio/flac flac
            audio/wav wav
            video/mp4 mp4
            video/webm webm
            video/ogg ogv
            video/quicktime mov
            """;

    private static final Map<String, String> BY_ENDING = new HashMap<>();

    static {
        TABLE.lines()
                .map(line -> List.of(line.split(" ")))
                .forEach(row -> row.subList(1, row.size()).forEach(ending -> BY_ENDING.put(ending, row.get(0))));
    }

    private FileTypes() {}

    /** It names no charset, since only the file knows that. */
    public static String of(String name, ServletContext context) {
        String lower = name.toLowerCase(Locale.ROOT);
        String known = lower.contains(".") ? BY_ENDING.get(lower.substring(lower.lastIndexOf('.') + 1)) : null;
        return known != null ? known : requireNonNullElse(context.getMimeType(lower), MediaType.BYTES.toString());
    }
}
