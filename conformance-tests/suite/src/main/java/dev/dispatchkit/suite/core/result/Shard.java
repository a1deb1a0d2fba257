package dev.dispatchkit.suite.core.result;

import dev.dispatchkit.suite.core.io.NoVerdictException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several equal parts of a run, counted from 1. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("([0-9]{1,4})/([0-9]{1,4})").matcher(text.strip());
        Shard shard = parts.matches()
                ? new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
                : new Shard(0, 0);
        if (shard.index < 1 || shard.index > shard.count) {
            throw new NoVerdictException("'" + text + "' is not a shard. Give I/N with I from 1 to N, such as 1/4.");
        }
        return shard;
    }

    /** It takes every n-th item, counted from 0, so that each shard has its part of each topic. */
    public boolean takes(int place) {
        return place % count == index - 1;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
