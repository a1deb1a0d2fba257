package dev.dispatchkit.suite.app.lock;

import com.fasterxml.jackson.dataformat.yaml.util.StringQuotingChecker;
import java.util.HashMap;
import java.util.regex.Pattern;

/** Quotes a text that YAML would read as a number, a boolean or null. The YAML emitter quotes special characters. */
final class Quoting extends StringQuotingChecker {
    private static final long serialVersionUID = 1;

    private static final Pattern NUMBER = Pattern.compile("[-+.]?\\d[\\w+-]*(\\.[\\w+-]*)?|<<|=");

    /** YAML counts these as line breaks, and would fold one that is not escaped into a space. */
    private static final Pattern LINE_BREAK = Pattern.compile("\\R");

    /** A large lock has the same few texts a million times. */
    private final HashMap<String, Boolean> decided = new HashMap<>();

    @Override
    public boolean needToQuoteName(String name) {
        return needToQuoteValue(name);
    }

    @Override
    public boolean needToQuoteValue(String value) {
        return decided.computeIfAbsent(value, this::decide);
    }

    private boolean decide(String value) {
        return isReservedKeyword(value)
                || NUMBER.matcher(value).matches()
                || LINE_BREAK.matcher(value).find();
    }
}
