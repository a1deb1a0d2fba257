package dev.dispatchkit.suite.core.text;

import java.util.function.BiPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the credentials and the personal data in a URL's query by their names, and an e-mail address anywhere in a URL.
 * The URL may stand in a text, or in a case's id.
 */
public final class QuerySecrets {

    public static final String MASK = "[redacted]";

    private static final Pattern NAME = Pattern.compile(
            "(?i:.*(token|secret|passw(or)?d|passphrase|credential|signature|apikey|session_?id|jwt).*|(.*[_.-])?(key|sig|auth|authorization|pwd|pass|sid|hmac|ticket)|code)|.*[a-z](Key|Auth)");

    /** An id has {@code ~3F} for the question mark, and {@code ~23} before the number that tells two masked URLs apart. */
    private static final Pattern PARAMETER = Pattern.compile(
            "([?&;]|~3F|~3B)([\\w.%-]{1,80}+)=([^&#\\s\"<>]*?)(?=[&#\\s\"<>]|'(?:[\\s.,:]|$)|~23\\d+$|$)");

    /** The last word of the name of a parameter that holds a one-time code or personal data. */
    private static final Pattern PERSONAL_NAME = Pattern.compile(
            "(.* )?([th]?otp|pin|tan|mfa|nonce|invite|invitation|voucher|coupon|e?mail|phone|mobile|tel|ssn|iban|dob|birthday"
                    + "|(user|first|last|full|sur) ?name|(invite|invitation|verification|verify|activation|reset|access|auth|sms|otp|pin) ?code"
                    + "|(phone|card|account) ?number|(birth ?date|of birth))");

    /** An image such as {@code logo@2x.png} is no address. */
    private static final String EMAIL =
            "[\\w.+%-]{1,64}?(?:@|%40)(?!\\dx\\.)[\\w-]{1,63}(?:\\.[\\w-]{1,63}){0,8}\\.[A-Za-z]{2,24}";

    private static final Pattern EMAIL_IN_URL = Pattern.compile("(?<=[/=:])" + EMAIL + "(?![\\w.-])");
    private static final Pattern EMAIL_ALONE = Pattern.compile(EMAIL);

    private QuerySecrets() {}

    public static boolean isSecret(String name) {
        return name.length() <= 80 && NAME.matcher(name).matches();
    }

    /** Whether a parameter of this name holds a credential, a one-time code or personal data. */
    public static boolean isPrivate(String name) {
        return isSecret(name)
                || (name.length() <= 80
                        && PERSONAL_NAME.matcher(UrlWords.words(name)).matches());
    }

    static boolean isEmailAddress(String text) {
        return EMAIL_ALONE.matcher(text).matches();
    }

    public static String masked(String text) {
        String clean = masked(text, (name, value) -> isPrivate(name));
        return clean.indexOf('@') < 0 && !clean.contains("%40")
                ? clean
                : EMAIL_IN_URL.matcher(clean).replaceAll(Matcher.quoteReplacement(MASK));
    }

    /** Masks each parameter that the predicate accepts by its name and its value. A glob's star stays one. */
    public static String masked(String text, BiPredicate<String, String> hidden) {
        if (text.indexOf('=') < 0) {
            return text;
        }
        return PARAMETER.matcher(text).replaceAll(found -> {
            boolean hide = !found.group(3).matches("\\*?") && hidden.test(found.group(2), found.group(3));
            return Matcher.quoteReplacement(hide ? found.group(1) + found.group(2) + "=" + MASK : found.group());
        });
    }

    /** Masks the credentials alone. Locks of format 2 name a request in this form. */
    public static String withoutCredentials(String text) {
        return masked(text, (name, value) -> isSecret(name));
    }

    /** The values of the credentials, as they stand in the URL. */
    public static Stream<String> in(String url) {
        return PARAMETER.matcher(url).results().filter(QuerySecrets::isSecret).map(found -> found.group(3));
    }

    private static boolean isSecret(MatchResult found) {
        return isSecret(found.group(2)) && !found.group(3).matches("\\*?");
    }
}
