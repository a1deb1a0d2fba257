package dev.dispatchkit.suite.check.catalog.binding;

import dev.dispatchkit.suite.core.http.Request;

/** Multipart requests. */
public final class Uploads {
    private static final String BOUNDARY = "conformance";

    private Uploads() {}

    public static Request file(String target, String content) {
        return form(target, filePart(content));
    }

    static String filePart(String content) {
        return part("name=\"file\"; filename=\"notes.txt\"\r\nContent-Type: text/plain", content);
    }

    public static String field(String name, String value) {
        return part("name=\"" + name + "\"", value);
    }

    public static Request form(String target, String... parts) {
        return Request.post(target)
                .body("multipart/form-data; boundary=" + BOUNDARY, String.join("", parts) + "--" + BOUNDARY + "--\r\n");
    }

    static String part(String disposition, String content) {
        return "--" + BOUNDARY + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n" + content + "\r\n";
    }
}
