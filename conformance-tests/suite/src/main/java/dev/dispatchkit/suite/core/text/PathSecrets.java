package dev.dispatchkit.suite.core.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the segments of a URL's path that hold a secret or personal data, by their form or by the word before them. */
public final class PathSecrets {
    private static final Pattern WORD_BEFORE_SECRET = Pattern.compile(
            "(.* )?(invit(e|ation)s?|tokens?|codes?|keys?|otp|pin|reset|verify|verification|confirm|confirmation|activate"
                    + "|activation|unsubscribe|magic link|join|share|redeem|vouchers?|coupons?)( .*)?");

    /** These follow such a word in ordinary paths, as in {@code /invitations/new}. */
    private static final Pattern PAGE = Pattern.compile(
            "\\d{0,3}|(new|list|edit|create|delete|send|sent|resend|accept|decline|expired|invalid|error|failed|success|done"
                    + "|complete|request|refresh|revoke|form|password|email|account|user|login|index|reset|verify|confirm|token|code)"
                    + "([._-][a-z]+)*");

    /** A telephone number, a long string with digits, or letters whose case changes as it does in no name. */
    private static final Pattern RANDOM = Pattern.compile(
            "(\\+|%2B)?\\d{9,}|(?=.*\\d.*\\d.*\\d)[\\w-]{20,}|eyJ[\\w.-]{10,}|[A-Z]{6,}|[A-Z0-9]{4}(-[A-Z0-9]{4})+"
                    + "|(?=.*[a-z])(?=(.*[A-Z]){3})(?!.*[A-Za-z][a-z]{3})[A-Za-z0-9]{6,}");

    private static final int LONGEST_EXAMINED = 500;

    private PathSecrets() {}

    /** The path with the placeholder in the place of each such segment. A segment with a variable stays as it is. */
    public static String masked(String path, String placeholder) {
        String[] segments = path.split("/", -1);
        // An absolute URL has its scheme and its host in front of the path.
        int first = segments.length > 2 && segments[1].isEmpty() ? 3 : 0;
        List<String> shown = new ArrayList<>();
        for (int i = 0; i < segments.length; i++) {
            shown.add(
                    i >= first && isPrivate(segments[i], i == first ? "" : segments[i - 1])
                            ? placeholder
                            : segments[i]);
        }
        return String.join("/", shown);
    }

    private static boolean isPrivate(String segment, String before) {
        if (segment.contains("{") || segment.contains(QuerySecrets.MASK)) {
            return false;
        }
        return looksPrivate(segment)
                || (!before.contains("{")
                        && WORD_BEFORE_SECRET.matcher(UrlWords.words(before)).matches()
                        && !PAGE.matcher(segment).matches());
    }

    /** Whether a segment or a parameter's value is an e-mail address, or has the form of a code. */
    public static boolean looksPrivate(String value) {
        return value.length() > LONGEST_EXAMINED
                || QuerySecrets.isEmailAddress(value)
                || RANDOM.matcher(value).matches();
    }
}
