package dev.dispatchkit.suite.core.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Locale;

/** An answer as it came. Bytes that followed an answer which may have no body, such as a 304, are its body here. */
public final class Response {
    private final int status;
    private final Headers headers;
    private final byte[] body;
    private final boolean cut;
    private final boolean misframed;

    /** @param cut whether the body went on beyond these bytes */
    public Response(int status, Headers headers, byte[] body, boolean cut) {
        this(status, headers, body, cut, false);
    }

    /** @param misframed whether the body was shorter or longer than the head announced */
    public Response(int status, Headers headers, byte[] body, boolean cut, boolean misframed) {
        this.misframed = misframed;
        this.status = status;
        this.headers = headers;
        this.body = body.clone();
        this.cut = cut;
    }

    public int status() {
        return status;
    }

    public Headers headers() {
        return headers;
    }

    public int length() {
        return body.length;
    }

    public boolean isCut() {
        return cut;
    }

    /** Whether only its head was read, since its body is a stream that does not end. */
    public boolean isEndless() {
        return cut && body.length == 0;
    }

    public boolean isMisframed() {
        return misframed;
    }

    public byte[] bytes() {
        return body.clone();
    }

    public String text() {
        return new String(body, UTF_8);
    }

    public boolean hasSameBodyAs(Response other) {
        return Arrays.equals(body, other.body);
    }

    /** The media type without parameters, in lower case; empty if there is none. */
    public String mediaType() {
        return headers.value("Content-Type")
                .orElse("")
                .replaceFirst("(?s);.*", "")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    public Response cutTo(int length) {
        return body.length <= length ? this : new Response(status, headers, Arrays.copyOf(body, length), true);
    }
}
