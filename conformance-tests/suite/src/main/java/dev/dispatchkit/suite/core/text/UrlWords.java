package dev.dispatchkit.suite.core.text;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises a page by the whole words in its URL, so that {@code /authors} is not taken for {@code /auth}. */
public final class UrlWords {
    private static final Pattern WORD = Pattern.compile("[A-Z]+(?![a-z])|[A-Z]?[a-z]+");
    private static final Pattern LOGIN =
            Pattern.compile(".*\\b((log|sign) ?(in|on)|o?auth|authori[sz]e|authenticate|sso)\\b.*|.*(login|signin)");
    private static final Pattern LOGOUT = Pattern.compile(".*(\\b(log|sign) |log|sign)(out|off)\\b.*");
    private static final Pattern LOGIN_AT_PROVIDER =
            Pattern.compile(".*/(oauth2/authorization|saml2/authenticate)/[^/]+");
    private static final Pattern HOST = Pattern.compile("\\w+://([^/.]+)\\..*");

    private UrlWords() {}

    /** Whether the URL's last segment or the start of its host names a login, or Spring Security starts a login there. */
    public static boolean isLoginPage(String url) {
        String page = url.replaceFirst("/+$", "").replaceFirst(".*/", "");
        Matcher host = HOST.matcher(url);
        return LOGIN.matcher(words(page)).matches()
                || LOGIN_AT_PROVIDER.matcher(url).matches()
                || (host.matches() && LOGIN.matcher(words(host.group(1))).matches());
    }

    public static boolean isLogout(String path) {
        return LOGOUT.matcher(words(path)).matches();
    }

    /** The words in lower case, with a space between them. A capital letter starts a word. */
    static String words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .collect(joining(" "));
    }
}
