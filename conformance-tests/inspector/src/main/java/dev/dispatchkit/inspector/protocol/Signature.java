package dev.dispatchkit.inspector.protocol;

import java.util.List;
import java.util.Map;

/**
 * What a handler takes.
 *
 * @param context equal for handlers that answer the same bad input alike, as far as the framework can tell
 * @param defect why no request can ever be bound to the handler's arguments, or empty
 */
public record Signature(Map<Place, List<InputDescriptor>> inputs, String context, String defect) {}
