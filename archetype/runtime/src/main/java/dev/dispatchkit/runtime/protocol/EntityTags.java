package dev.dispatchkit.runtime.protocol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Entity tags, and lists of them. */
public final class EntityTags {
    private static final Pattern MEMBER = Pattern.compile("(W/)?(\"[^\"]*\")");
    private static final Pattern VALID = Pattern.compile("(W/)?\"[^\"\\p{Cntrl}]*\"");

    private EntityTags() {}

    /** The tag as it is sent. */
    public static String quote(String tag) {
        String quoted = tag.startsWith("\"") || tag.startsWith("W/\"") ? tag : '"' + tag + '"';
        if (!VALID.matcher(quoted).matches()) {
            throw new IllegalArgumentException("An entity tag cannot hold a quote or a control character: " + tag);
        }
        return quoted;
    }

    /** A strong comparison fails if either tag is weak. */
    static boolean listHas(String list, String tag, boolean strong) {
        boolean weak = tag.startsWith("W/");
        String opaque = weak ? tag.substring(2) : tag;
        for (Matcher member = MEMBER.matcher(list); member.find(); ) {
            if (member.group(2).equals(opaque) && !(strong && (weak || member.group(1) != null))) {
                return true;
            }
        }
        return false;
    }
}
