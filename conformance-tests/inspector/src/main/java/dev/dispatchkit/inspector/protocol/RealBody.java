package dev.dispatchkit.inspector.protocol;

import java.util.List;

/**
 * What the object that a real handler returned shows, and its JSON does not.
 *
 * @param emptyNames the names of its properties that were null or empty, which a mapper may have left out
 * @param dataKeys the keys of its maps that came from data, and were not written in the source code
 */
public record RealBody(List<String> emptyNames, List<String> dataKeys) {}
