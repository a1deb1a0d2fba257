package dev.dispatchkit.suite.app.httpfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.TextFiles;
import java.io.ByteArrayOutputStream;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the body of one request of the file. */
final class RequestBody {
    private static final int MAX_BODY_FILE = 16 << 20;

    /** What may not stand in a form as it is. A percent sign may, if it begins an escape. */
    private static final Pattern UNSAFE_IN_FORM =
            Pattern.compile("%(?!\\p{XDigit}{2})|[^\\w%!#$&'()*+,./:;=?@\\[\\]~|^\\\\-]++");

    private RequestBody() {}

    static byte[] of(HttpFileRequest one, Request head, Variables variables) {
        String type = head.headers().value("Content-Type").orElse("").toLowerCase(Locale.ROOT);
        List<HttpFileRequest.Line> lines = one.body();
        boolean inline = lines.stream().allMatch(line -> line.file().isEmpty());
        if (inline && type.contains("x-www-form-urlencoded")) {
            return form(lines, variables).getBytes(UTF_8);
        }
        boolean parts = type.startsWith("multipart/");
        byte[] lineEnd = (parts ? "\r\n" : "\n").getBytes(UTF_8);
        boolean endsEachLine = parts || (inline && type.contains("ndjson"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < lines.size(); i++) {
            HttpFileRequest.Line line = lines.get(i);
            out.writeBytes(line.file()
                    .map(path -> content(path, line, variables, !parts && type.matches(".*(json|xml|text).*")))
                    .orElseGet(() -> variables.fill(line.text(), line.place()).getBytes(UTF_8)));
            if (endsEachLine || i < lines.size() - 1) {
                out.writeBytes(lineEnd);
            }
        }
        return out.toByteArray();
    }

    /** IntelliJ allows spaces around = and &, and has escapes such as %+ for those signs. Both editors encode the rest. */
    private static String form(List<HttpFileRequest.Line> lines, Variables variables) {
        StringBuilder form = new StringBuilder();
        for (HttpFileRequest.Line line : lines) {
            String written = Pattern.compile("%([+&=%])")
                    .matcher(line.text().strip())
                    .replaceAll(escape -> URLEncoder.encode(escape.group(1), UTF_8));
            String text = Stream.of(written.split("&", -1))
                    .map(pair ->
                            Stream.of(pair.split("=", 2)).map(String::strip).collect(joining("=")))
                    .collect(joining("&"));
            boolean joined =
                    form.isEmpty() || text.isEmpty() || text.startsWith("&") || form.charAt(form.length() - 1) == '&';
            form.append(joined ? "" : "\n").append(variables.fill(text, line.place()));
        }
        return UNSAFE_IN_FORM
                .matcher(form)
                .replaceAll(unsafe -> URLEncoder.encode(unsafe.group(), UTF_8).replace("+", "%20"));
    }

    /** IntelliJ fills the variables of any text, and VS Code those of a file that is marked. */
    private static byte[] content(Path path, HttpFileRequest.Line line, Variables variables, boolean text) {
        byte[] bytes = TextFiles.bytes(path, "the body", MAX_BODY_FILE);
        return line.fileHasVariables() || (text && new String(bytes, UTF_8).contains("{{"))
                ? variables
                        .fill(TextFiles.decode(bytes, path.toString()), line.place())
                        .getBytes(UTF_8)
                : bytes;
    }
}
