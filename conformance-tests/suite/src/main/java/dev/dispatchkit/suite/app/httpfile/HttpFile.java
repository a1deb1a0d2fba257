package dev.dispatchkit.suite.app.httpfile;

import static java.util.Objects.requireNonNullElse;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The requests and the variables of a file. What cannot be sent as an editor would send it is refused, with its line. */
public final class HttpFile {
    private static final Pattern VARIABLE = Pattern.compile("@([\\w.-]+)\\s*=\\s*(.*)");
    private static final Pattern DIRECTIVE = Pattern.compile("(?:#+|//)\\s*@([\\w-]+)[\\s=]*(.*)");
    private static final Pattern REQUEST = Pattern.compile(
            "(?:([A-Z]+|(?i:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|TRACE))\\s+)?((?i:https?://|/|\\{\\{|localhost|\\d|[\\w-]+\\.[\\w.-]+[:/]).*?)"
                    + "(?:\\s+(?i:HTTP)/[\\d.]+(?:\\s*\\(.*\\))?)?");
    private static final Pattern HEADER = Pattern.compile("[\\w{}$.-]+\\s*:.*");
    private static final Pattern FURTHER_REQUEST =
            Pattern.compile("(?i)(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|TRACE)\\s+(https?://|/|\\{\\{|localhost).*");
    private static final Pattern BARE_URL = Pattern.compile("(https?://|\\{\\{[^{}]*}}/)\\S*");
    private static final Pattern BODY_FILE = Pattern.compile("<(@[\\w-]*)?\\s+(\\S.*)");
    private static final Pattern RESPONSE_SCRIPT = Pattern.compile(">\\s*\\{%.*|>\\s+\\S.*\\.js");
    private static final Pattern MERGE_MARKER = Pattern.compile("={7}|(<{7}|>{7}|\\|{7})( .*)?");

    /** Each variable with its last definition. */
    final Map<String, String> variables = new HashMap<>();

    final List<HttpFileRequest> requests = new ArrayList<>();

    /** The places of the response scripts whose checks are not run. */
    final List<String> skippedChecks = new ArrayList<>();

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
        for (; read.at < read.lines.size(); read.at++) {
            if (MERGE_MARKER.matcher(read.line()).matches()) {
                throw read.refusal("this is a merge marker. Resolve the conflict first");
            }
        }
        for (read.at = 0; read.at < read.lines.size(); read.at++) {
            read.readBlock();
        }
        if (read.requests.isEmpty()) {
            throw new NoVerdictException(
                    file + ":1: the file has no request. A request starts with a line such as 'GET {{url}}/orders/1'.");
        }
        return read;
    }

    private String place() {
        return file + ":" + (at + 1);
    }

    private String line() {
        return TextFiles.strip(lines.get(at));
    }

    private NoVerdictException refusal(String why) {
        return new NoVerdictException(place() + ": " + why + ".");
    }

    private boolean inBlock() {
        return at < lines.size() && !line().startsWith("###");
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//");
    }

    /** Whether the line is about the answer: a script, a file to save it in, or IntelliJ's note of a saved answer. */
    private boolean isAboutAnswer() {
        return RESPONSE_SCRIPT.matcher(line()).matches() || line().matches("(>>!?|<>)\\s.*");
    }

    private void readBlock() {
        Map<String, String> directives = new HashMap<>();
        for (; inBlock(); at++) {
            Matcher directive = DIRECTIVE.matcher(line());
            if (directive.matches()) {
                directives.put(keyOf(directive), directive.group(2));
            } else if (!readVariable() && !line().isEmpty() && !isComment(line())) {
                readRequest(directives);
                return;
            }
        }
    }

    private String keyOf(Matcher directive) {
        String key = directive.group(1).toLowerCase(Locale.ROOT);
        if (key.equals("no-auto-encoding")) {
            throw refusal("dispatchkit always encodes a URL. Remove this line, and write the URL as it is to be sent");
        }
        if (key.equals("as") && directive.group(2).isEmpty()) {
            throw refusal("@as needs the name of a caller");
        }
        return key;
    }

    private boolean readVariable() {
        Matcher variable = VARIABLE.matcher(line());
        if (variable.matches()) {
            variables.put(variable.group(1), variable.group(2));
        }
        return variable.matches();
    }

    /** Passes over a comment within a request. A caller that is named there would be lost without a word. */
    private boolean isCommentInRequest() {
        Matcher directive = DIRECTIVE.matcher(line());
        if (directive.matches() && directive.group(1).equalsIgnoreCase("as")) {
            throw refusal("@as must come after the line with ###, and before its request");
        }
        return isComment(line());
    }

    private void readRequest(Map<String, String> directives) {
        String place = place();
        if (line().matches("(run|import|curl|WEBSOCKET|GRPC|GRAPHQL|MQTT|DUBBO|RSOCKET|CONNECT)\\s.*")) {
            throw refusal("dispatchkit sends plain HTTP requests, and has no '" + line().split("\\s", 2)[0] + "'");
        }
        if (line().matches("<\\s.*|<\\{%.*")) {
            throw refusal("dispatchkit runs no script before a request. Remove it, and set its variables with --param");
        }
        Map<String, String> defined = Map.copyOf(variables);
        Matcher request = REQUEST.matcher(readRequestLine());
        if (!request.matches() || request.group(2).matches("(?i).*\\s(HTTP/\\d|//).*")) {
            throw new NoVerdictException(place + ": this is not a request such as 'GET {{url}}/orders/1'."
                    + " Separate requests with a line that starts with ###, and put each comment on its own line.");
        }
        List<HttpFileRequest.Line> headers = readHeaders();
        List<HttpFileRequest.Line> body = readBody(headers);
        requests.add(new HttpFileRequest(
                place,
                directives.getOrDefault("name", ""),
                directives.getOrDefault("as", ""),
                !directives.containsKey("no-cookie-jar"),
                requireNonNullElse(request.group(1), "GET").toUpperCase(Locale.ROOT),
                request.group(2),
                headers,
                body,
                defined,
                readAfterBody()));
    }

    /** A URL goes on in a line that starts with ? or &, in an indented path, and after a line that ends in ? or &. */
    private String readRequestLine() {
        String whole = withoutNote(line());
        for (at++; inBlock() && !line().isEmpty(); at++) {
            if (isCommentInRequest()) {
                continue;
            }
            boolean awaitsParameter = whole.endsWith("?") || whole.endsWith("&");
            boolean goesOn = lines.get(at).matches("\\s*[?&].*|\\s+/.*")
                    || (awaitsParameter && !HEADER.matcher(line()).matches());
            if (!goesOn || isAboutAnswer()) {
                break;
            }
            whole += withoutNote(line());
        }
        return whole;
    }

    private static String withoutNote(String line) {
        return line.replaceFirst("\\s#.*", "").stripTrailing();
    }

    private List<HttpFileRequest.Line> readHeaders() {
        List<HttpFileRequest.Line> headers = new ArrayList<>();
        for (; inBlock() && !line().isEmpty() && !isAboutAnswer(); at++) {
            if (isCommentInRequest()) {
                continue;
            }
            if (!HEADER.matcher(line()).matches() || BARE_URL.matcher(line()).matches()) {
                throw refusal(
                        FURTHER_REQUEST.matcher(line()).matches()
                                        || BARE_URL.matcher(line()).matches()
                                ? "a line with ### must come before this request"
                                : "this is not a header line. Put an empty line before the body");
            }
            headers.add(new HttpFileRequest.Line(place(), line().replaceFirst("\\s*:", ":")));
        }
        return headers;
    }

    /** Both editors leave out the comment lines of a body. Variables may be defined after it. */
    private List<HttpFileRequest.Line> readBody(List<HttpFileRequest.Line> headers) {
        Optional<String> type = headers.stream()
                .map(HttpFileRequest.Line::text)
                .filter(text -> text.matches("(?i)Content-Type:.*"))
                .findFirst();
        boolean holdsRequests = type.filter(text -> text.matches("(?i).*(multipart/mixed|/http).*"))
                .isPresent();
        List<HttpFileRequest.Line> body = new ArrayList<>();
        for (; inBlock() && !isAboutAnswer(); at++) {
            if ((!holdsRequests && FURTHER_REQUEST.matcher(line()).matches())
                    || (type.isEmpty() && BARE_URL.matcher(line()).matches())) {
                throw refusal("a line with ### must come before this request");
            }
            if (!isCommentInRequest() && !(body.isEmpty() && line().isEmpty())) {
                body.add(bodyLine());
            }
        }
        int end = body.size();
        while (end > 0 && isFiller(body.get(end - 1))) {
            end--;
        }
        body.subList(end, body.size()).stream()
                .flatMap(line -> VARIABLE.matcher(line.text().strip()).results())
                .forEach(variable -> variables.put(variable.group(1), variable.group(2)));
        return List.copyOf(body.subList(0, end));
    }

    private static boolean isFiller(HttpFileRequest.Line line) {
        return line.file().isEmpty()
                && (line.text().isBlank()
                        || VARIABLE.matcher(line.text().strip()).matches());
    }

    private HttpFileRequest.Line bodyLine() {
        Matcher included = BODY_FILE.matcher(line());
        if (!included.matches()) {
            return new HttpFileRequest.Line(place(), lines.get(at));
        }
        if (included.group(1) != null && !included.group(1).matches("(?i)@(utf-?8)?")) {
            throw refusal("a body file with variables must be in UTF-8");
        }
        return new HttpFileRequest.Line(
                place(), "", Optional.of(beside(included.group(2), "body file")), included.group(1) != null);
    }

    private Path beside(String name, String what) {
        try {
            Path found = file.resolveSibling(name.replace('\\', '/'));
            if (Files.isRegularFile(found)) {
                return found;
            }
        } catch (InvalidPathException e) {
            // It is reported like a file that is missing.
        }
        throw refusal("there is no " + what + " " + Text.clip(name, 120));
    }

    /** Reads what follows the body, and returns the variables that the response scripts set. */
    private Map<String, AnswerValue> readAfterBody() {
        Map<String, AnswerValue> globals = new HashMap<>();
        for (; inBlock(); at++) {
            if (RESPONSE_SCRIPT.matcher(line()).matches()) {
                String place = place();
                ResponseScript script = ResponseScript.parse(readScript(), place);
                globals.putAll(script.globals());
                if (script.hasChecks()) {
                    skippedChecks.add(place);
                }
            } else if (line().startsWith(">>")) {
                throw refusal("dispatchkit does not save responses to files. Remove this line");
            } else if (!line().isEmpty() && !isAboutAnswer() && !isCommentInRequest() && !readVariable()) {
                throw refusal("a line with ### must come before this line");
            }
        }
        return globals;
    }

    private String readScript() {
        if (!line().contains("{%")) {
            return TextFiles.read(beside(line().substring(1).strip(), "script file"), "the script");
        }
        NoVerdictException unclosed = refusal("this script must end with %} at the end of a line");
        StringBuilder script = new StringBuilder(line().substring(line().indexOf("{%") + 2));
        while (script.indexOf("%}", Math.max(0, script.length() - 2)) < 0) {
            at++;
            if (!inBlock()) {
                throw unclosed;
            }
            script.append('\n').append(line());
        }
        return script.substring(0, script.length() - 2);
    }
}
