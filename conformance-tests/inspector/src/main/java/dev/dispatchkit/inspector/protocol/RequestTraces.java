package dev.dispatchkit.inspector.protocol;

import java.util.Map;

/**
 * The reply to a list of request ids. Version 1 has a bare array instead, in the order of the ids, with an empty object
 * for a request that has no trace.
 *
 * @param traces by the id of each request; a request that never reached a filter has none
 */
public record RequestTraces(int protocol, Map<String, RequestTrace> traces) {}
