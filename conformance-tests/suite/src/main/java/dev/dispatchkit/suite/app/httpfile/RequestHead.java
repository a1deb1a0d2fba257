package dev.dispatchkit.suite.app.httpfile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.probe.discovery.Targets;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the request line and the headers of one request of the file. */
final class RequestHead {
    /** Both editors take a name and a password in the clear. */
    private static final Pattern BASIC = Pattern.compile("(?i)Authorization:\\s*Basic\\s+([^\\s:]+)(?:\\s+|:)(.*)");

    /** For these, an editor does not send the line, but takes the credentials in it for a login of its own. */
    private static final Pattern HANDSHAKE =
            Pattern.compile("(?i)Authorization:\\s*(Digest|AWS|Cognito|NTLM|Negotiate)\\s+[^\\s=]+\\s+\\S.*");

    private RequestHead() {}

    static Request of(HttpFileRequest one, Variables variables, BaseUrl base) {
        String url = variables.fill(one.url(), one.place()).strip();
        Headers headers = Headers.NONE;
        for (HttpFileRequest.Line written : one.headers()) {
            String text = variables.fill(written.text(), written.place()).strip();
            requireSupported(text, written.place());
            if (text.matches("(?is)Host:.*") && (url.startsWith("/") || text.contains(base.toString()))) {
                url = url.startsWith("/") ? text.substring("Host:".length()).strip() + url : url;
            } else if (!text.matches("(?is)Content-Length:.*")) {
                Headers.Line line = Headers.Line.parse(encoded(text), written.place() + ": a header");
                boolean emptied = !text.equals(written.text())
                        && line.name().equalsIgnoreCase("Authorization")
                        && line.lacksCredential();
                if (emptied && !variables.hasLeftOutValue()) {
                    throw new NoVerdictException(
                            written.place() + ": this header has no credential, because a variable in it is empty.");
                }
                headers = headers.with(line.name(), line.value());
            }
        }
        return new Request(
                one.method(),
                Targets.pathOf("/" + below(base, url, one).replaceFirst("^/", "")),
                headers.has("Accept") ? headers : headers.with("Accept", "*/*"),
                "");
    }

    private static void requireSupported(String header, String place) {
        Matcher handshake = HANDSHAKE.matcher(header);
        if (handshake.matches()) {
            throw new NoVerdictException(place + ": dispatchkit has no " + handshake.group(1)
                    + " login. Let the command of --login print the header, and name that caller with '# @as'.");
        }
        if (header.matches("(?i)X-Request-Type:\\s*GraphQL")) {
            throw new NoVerdictException(
                    place
                            + ": dispatchkit does not turn a GraphQL query into JSON. Remove this header, and write the body as {\"query\": \"...\"}.");
        }
    }

    private static String below(BaseUrl base, String url, HttpFileRequest one) {
        String whole = url.matches("(?s)(\\w+://|/).*|") ? url : "http://" + url;
        if (whole.matches("(?s)/.*|")) {
            return whole;
        }
        if (!(whole + "/").matches("(?s)" + Pattern.quote(base.toString()) + "[/?#].*")) {
            Matcher variable = Pattern.compile("\\{\\{\\s*([\\w-]+)\\s*}}/").matcher(one.url());
            boolean named = variable.lookingAt() && !variable.group(1).equals("url");
            throw new NoVerdictException(one.place() + ": this request is for "
                    + Text.clip(whole.replaceFirst("(?s)^(\\w+://)([^/]*@)?([^/?]*).*", "$1$3"), 80)
                    + ", and dispatchkit sends requests only to the application. Write {{url}} for the application"
                    + (named ? ", or give --param '" + Text.clip(variable.group(1), 60) + "={{url}}'." : "."));
        }
        return whole.substring(base.toString().length());
    }

    private static String encoded(String header) {
        Matcher basic = BASIC.matcher(header);
        return basic.matches()
                ? "Authorization: Basic "
                        + Base64.getEncoder().encodeToString((basic.group(1) + ":" + basic.group(2)).getBytes(UTF_8))
                : header;
    }
}
