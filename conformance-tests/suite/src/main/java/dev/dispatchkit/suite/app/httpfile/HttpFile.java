package dev.dispatchkit.suite.app.httpfile;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The requests and the variables of a file. What cannot be sent as it stands is refused, with its line. */
public final class HttpFile {
    private static final Pattern VARIABLE = Pattern.compile("@([\\w.-]+)\\s*=\\s*(.*)");
    private static final Pattern DIRECTIVE = Pattern.compile("(?:#+|//)\\s*@([\\w-]+)[\\s=]*(.*)");
    private static final Pattern REQUEST = Pattern.compile(
            "(?:([A-Za-z]+)\\s+)?((?:https?://|/|\\{\\{|localhost|\\d).*?)(?:\\s+HTTP/[\\d.]+(?:\\s*\\(.*\\))?)?");
    private static final Pattern BODY_FILE = Pattern.compile("<(@[\\w-]*)?\\s+(\\S.*)");
    private static final Pattern NOT_RUN = Pattern.compile("(?s)(?:[<>]\\s*\\{%|>\\s+\\S+\\.js\\s*$|(>>!?)\\s).*");

    final Map<String, String> variables = new HashMap<>();
    final List<HttpFileRequest> requests = new ArrayList<>();

    private final Path file;
    private final List<String> lines;
    private int at;

    private HttpFile(Path file, List<String> lines) {
        this.file = file;
        this.lines = lines;
    }

    public static HttpFile read(Path file) {
        HttpFile read = new HttpFile(
                file, TextFiles.readCommented(file, "the requests").lines().toList());
        while (read.at < read.lines.size()) {
            read.readBlock();
            read.at++;
        }
        if (read.requests.isEmpty()) {
            throw new NoVerdictException(file + " has no request. One is a line such as 'GET {{url}}/orders/1'.");
        }
        return read;
    }

    private String place() {
        return file + ":" + (at + 1);
    }

    private String line() {
        String line = TextFiles.strip(lines.get(at));
        Matcher foreign = NOT_RUN.matcher(line);
        if (foreign.matches()) {
            throw refusal(
                    foreign.group(1) != null
                            ? "dispatchkit saves no answer to a file. Remove this line"
                            : "dispatchkit runs no script. Remove it: an answer is checked by the lock, and a later request takes a value as {{name.response.body.$.id}}");
        }
        return line;
    }

    private NoVerdictException refusal(String why) {
        return new NoVerdictException(place() + ": " + why + ".");
    }

    private boolean inBlock() {
        return at < lines.size() && !TextFiles.strip(lines.get(at)).startsWith("###");
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//");
    }

    private void readBlock() {
        Map<String, String> directives = new HashMap<>();
        for (; inBlock(); at++) {
            Matcher variable = VARIABLE.matcher(line());
            Matcher directive = DIRECTIVE.matcher(line());
            if (variable.matches()) {
                variables.put(variable.group(1), variable.group(2));
            } else if (directive.matches()) {
                directives.put(directive.group(1), directive.group(2));
            } else if (!line().isEmpty() && !isComment(line())) {
                readRequest(directives);
                return;
            }
        }
    }

    private void readRequest(Map<String, String> directives) {
        String place = place();
        if (line().matches("(run|import|curl|WEBSOCKET|GRPC|GRAPHQL|MQTT)\\s.*")) {
            throw refusal("dispatchkit sends plain HTTP requests, and has no '" + line().split("\\s", 2)[0] + "'");
        }
        if (line().startsWith("< ")) {
            throw refusal("dispatchkit runs no script before a request. Remove this line");
        }
        StringBuilder first = new StringBuilder(line());
        for (at++; inBlock() && lines.get(at).matches("\\s*[?&].*|\\s+/(?!/).*"); at++) {
            first.append(line());
        }
        Matcher request = REQUEST.matcher(first);
        if (!request.matches()) {
            throw new NoVerdictException(
                    place
                            + ": this is no request, such as 'GET {{url}}/orders/1'. A line with ### stands between two requests.");
        }
        List<HttpFileRequest.Line> headers = new ArrayList<>();
        for (; inBlock() && !line().isEmpty(); at++) {
            if (!isComment(line()) && !line().startsWith("<> ")) {
                if (!line().matches("[\\w{}$.-]+\\s*:.*")) {
                    throw refusal("this is no header line. An empty line stands before a body");
                }
                headers.add(new HttpFileRequest.Line(place(), line().replaceFirst("\\s*:", ":")));
            }
        }
        requests.add(new HttpFileRequest(
                place,
                directives.getOrDefault("name", ""),
                directives.getOrDefault("as", ""),
                !directives.containsKey("no-cookie-jar"),
                requireNonNullElse(request.group(1), "GET").toUpperCase(Locale.ROOT),
                request.group(2),
                headers,
                readBody()));
    }

    /** IntelliJ notes its saved answers in lines with {@code <>}. VS Code lets variables and comments follow a body. */
    private List<HttpFileRequest.Line> readBody() {
        List<HttpFileRequest.Line> body = new ArrayList<>();
        for (; inBlock(); at++) {
            Matcher included = BODY_FILE.matcher(line());
            Matcher variable = VARIABLE.matcher(lines.get(at));
            if (included.matches()) {
                Path content = file.resolveSibling(included.group(2).replace('\\', '/'));
                if (!Files.isRegularFile(content)) {
                    throw refusal("there is no body file " + content);
                }
                body.add(new HttpFileRequest.Line(place(), "", Optional.of(content), included.group(1) != null));
            } else if (variable.matches()) {
                variables.put(variable.group(1), variable.group(2));
            } else if (line().matches("(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) +(https?://|/|\\{\\{).*")
                    && body.stream().allMatch(HttpFile::isFiller)) {
                throw refusal("a line with ### must stand before this request");
            } else if (!line().startsWith("<> ") && (!body.isEmpty() || !line().isEmpty())) {
                body.add(new HttpFileRequest.Line(place(), lines.get(at)));
            }
        }
        while (!body.isEmpty() && isFiller(body.get(body.size() - 1))) {
            body.remove(body.size() - 1);
        }
        return body;
    }

    private static boolean isFiller(HttpFileRequest.Line line) {
        return line.file().isEmpty() && (line.text().isBlank() || isComment(line.text()));
    }
}
