package dev.dispatchkit.suite.core.io;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the credentials in a URL's query by their names, wherever the URL stands: in a text, or in a case's id. */
public final class QuerySecrets {

    public static final String MASK = "[redacted]";

    private static final Pattern NAME = Pattern.compile(
            "(?i:.*(token|secret|passw(or)?d|passphrase|credential|signature|apikey|session_?id|jwt).*|(.*[_.-])?(key|sig|auth|authorization|pwd|pass|sid|hmac|ticket)|code)|.*[a-z](Key|Auth)");

    /** An id has {@code ~3F} for the question mark, and {@code ~23} before the number that tells two masked URLs apart. */
    private static final Pattern PARAMETER = Pattern.compile(
            "([?&;]|~3F|~3B)([\\w.%-]{1,80}+)=([^&#\\s\"<>]*?)(?=[&#\\s\"<>]|'(?:[\\s.,:]|$)|~23\\d+$|$)");

    private QuerySecrets() {}

    public static boolean isSecret(String name) {
        return name.length() <= 80 && NAME.matcher(name).matches();
    }

    public static String masked(String text) {
        return text.indexOf('=') < 0
                ? text
                : PARAMETER
                        .matcher(text)
                        .replaceAll(found -> Matcher.quoteReplacement(
                                isSecret(found) ? found.group(1) + found.group(2) + "=" + MASK : found.group()));
    }

    /** Their values, as they stand there. */
    public static Stream<String> in(String url) {
        return PARAMETER.matcher(url).results().filter(QuerySecrets::isSecret).map(found -> found.group(3));
    }

    /** A glob's star stays one. */
    private static boolean isSecret(MatchResult found) {
        return isSecret(found.group(2)) && !found.group(3).matches("\\*?");
    }
}
