package dev.dispatchkit.suite.app.httpfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends the requests of a file in their order, with the cookies that the earlier answers have set. */
public final class Playback {
    /** Stands for the application until its port is known. */
    private static final BaseUrl UNSTARTED = BaseUrl.parse("application.invalid");

    private static final int MAX_BODY_FILE = 16 << 20;

    private final HttpFile file;
    private final Map<String, List<String>> params;
    private final Map<String, String> cookies = new LinkedHashMap<>();

    private Playback(HttpFile file, Map<String, List<String>> params) {
        this.file = file;
        this.params = params;
    }

    /**
     * Reads and checks the whole file without sending anything, so that a mistake in its last line stops its first request.
     *
     * @param hasTestUsers whether a request may also be sent as a role; the roles are known only once the application runs
     */
    public static Playback read(
            Path path,
            Map<String, List<String>> params,
            Set<String> callers,
            boolean hasTestUsers,
            Optional<BaseUrl> known) {
        HttpFile file = HttpFile.read(path);
        BaseUrl base = known.orElse(UNSTARTED);
        Variables variables = new Variables(file, params, base.toString());
        for (HttpFileRequest one : file.requests) {
            if (!hasTestUsers) {
                requireCaller(one, callers, "A role can send real requests only under --app, with dry runs.");
            }
            body(one, request(one, variables, base), variables);
            variables.answered(one.name(), Optional.empty());
        }
        return new Playback(file, params);
    }

    private static void requireCaller(HttpFileRequest one, Set<String> callers, String hint) {
        if (!one.caller().isEmpty() && !callers.contains(one.caller())) {
            throw new NoVerdictException(one.place() + ": this request is sent as " + Text.clip(one.caller(), 60)
                    + ", whom no --as or --login names. " + hint);
        }
    }

    /**
     * Sends the requests in the order of the file.
     *
     * @param callers everyone whom a request may name, by each of their names
     */
    public List<SentRequest> send(RealRequests client, Map<String, Identity> callers) {
        String hint = callers.isEmpty()
                ? "The application has no roles either."
                : "The callers are: " + Text.clip(String.join(", ", callers.keySet()), 400) + ".";
        file.requests.forEach(one -> requireCaller(one, callers.keySet(), hint));
        Variables variables = new Variables(file, params, client.base().toString());
        List<SentRequest> all = new ArrayList<>();
        for (HttpFileRequest one : file.requests) {
            Identity who = callers.getOrDefault(one.caller(), Identity.ANONYMOUS);
            Request request = who.sending(request(one, variables, client.base()));
            boolean keeps = one.keepsCookies() && one.caller().isEmpty();
            boolean sendsCookies =
                    keeps && !cookies.isEmpty() && !request.headers().has("Cookie");
            RealRequests.Result result = client.send(
                    sendsCookies ? request.header("Cookie", String.join("; ", cookies.values())) : request,
                    body(one, request, variables),
                    who);
            if (keeps) {
                result.response()
                        .ifPresent(
                                response -> response.headers().all("Set-Cookie").forEach(this::keep));
            }
            variables.answered(one.name(), result.response());
            boolean bare = !sendsCookies
                    && QuerySecrets.in(request.target()).findAny().isEmpty()
                    && request.headers().lines().stream()
                            .allMatch(line -> line.name().matches("(?i)Accept.*|Content-.*|If-.*|Origin|Range"));
            all.add(new SentRequest(
                    title(one, client.base()),
                    request.method(),
                    request.path(),
                    bare || !one.caller().isEmpty() ? Optional.of(who.caller()) : Optional.empty(),
                    result.answer(),
                    result.fields()));
        }
        return all;
    }

    private void keep(String cookie) {
        String pair = cookie.split(";", 2)[0].strip();
        cookies.compute(
                pair.split("=", 2)[0],
                (name, old) -> pair.endsWith("=") || cookie.matches("(?is).*; *max-age=(0|-).*") ? null : pair);
    }

    /** As it is written, so that no value of a variable is in it. */
    private static String title(HttpFileRequest one, BaseUrl base) {
        String path = one.url().replace(base.toString(), "").replaceFirst("^\\{\\{[^{}]*}}(?=/|\\?|$)", "");
        String conditions = one.headers().stream()
                .map(line -> line.text().split(":", 2)[0])
                .filter(name -> name.matches("(?i)If-.*|Authorization|Origin|Range"))
                .collect(joining(" and "));
        return one.method() + " "
                + QuerySecrets.withoutCredentials(path.isEmpty() ? "/" : path).replaceAll("[\\s\\h]+", "%20")
                + (conditions.isEmpty() ? "" : " with " + conditions)
                + (one.caller().isEmpty() ? "" : " as " + one.caller());
    }

    private static Request request(HttpFileRequest one, Variables variables, BaseUrl base) {
        String url = variables.fill(one.url(), one.place()).strip();
        Headers headers = Headers.NONE;
        for (HttpFileRequest.Line written : one.headers()) {
            String text = variables.fill(written.text(), written.place());
            if (text.matches("(?is)Host:.*")) {
                url = url.startsWith("/") && !text.contains(base.toString())
                        ? text.substring("Host:".length()).strip() + url
                        : url;
            } else if (!text.matches("(?is)Content-Length:.*")) {
                Headers.Line line = Headers.Line.parse(encoded(text), written.place() + ": a header");
                headers = headers.with(line.name(), line.value());
            }
        }
        return new Request(
                one.method(),
                Targets.pathOf("/" + below(base, url, one.place()).replaceFirst("^/", "")),
                headers.has("Accept") ? headers : headers.with("Accept", "*/*"),
                "");
    }

    private static String below(BaseUrl base, String url, String place) {
        String whole = url.matches("(?s)(\\w+://|/).*|") ? url : "http://" + url;
        if (whole.matches("(?s)/.*|")) {
            return whole;
        }
        if (!(whole + "/").matches("(?s)" + Pattern.quote(base.toString()) + "[/?].*")) {
            throw new NoVerdictException(place + ": this request is for "
                    + Text.clip(whole.replaceFirst("(?s)^(\\w+://)([^/]*@)?([^/?]*).*", "$1$3"), 80)
                    + ", and only the application is sent any. Write {{url}} for that.");
        }
        return whole.substring(base.toString().length());
    }

    /** Both editors take a name and a password in the clear. */
    private static String encoded(String header) {
        Matcher basic = Pattern.compile("(?i)Authorization:\\s*Basic\\s+([^\\s:]+)[\\s:]+(.+)")
                .matcher(header.strip());
        return basic.matches()
                ? "Authorization: Basic "
                        + Base64.getEncoder().encodeToString((basic.group(1) + ":" + basic.group(2)).getBytes(UTF_8))
                : header;
    }

    private static byte[] body(HttpFileRequest one, Request request, Variables variables) {
        String type = request.headers().value("Content-Type").orElse("").toLowerCase(Locale.ROOT);
        boolean form = type.contains("x-www-form-urlencoded");
        boolean parts = type.startsWith("multipart/");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (HttpFileRequest.Line line : one.body()) {
            out.writeBytes((out.size() == 0 || form ? "" : parts ? "\r\n" : "\n").getBytes(UTF_8));
            String text = variables.fill(line.text(), line.place());
            out.writeBytes(line.file()
                    .map(path -> content(path, line, variables, !parts && type.matches(".*(json|xml|text).*")))
                    .orElseGet(() -> (form ? text.strip().replaceAll("\\s*([=&])\\s*", "$1") : text).getBytes(UTF_8)));
        }
        out.writeBytes((parts && out.size() > 0 ? "\r\n" : "").getBytes(UTF_8));
        return out.toByteArray();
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
