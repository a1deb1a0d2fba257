package dev.dispatchkit.inspector.protocol;

import java.util.List;

/**
 * What became of a request when it was bound to a handler's arguments.
 *
 * @param bound whether the handler would have been called
 * @param violations each validation error, by its field and its code; a handler may take these as an argument
 * @param defect why no request can ever be bound, or empty
 */
public record BindingResult(boolean bound, List<String> violations, String defect) {}
