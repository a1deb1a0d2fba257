package dev.dispatchkit.inspector.protocol;

import java.util.Map;

/**
 * The reply to a batch of sample queries. Version 1 has a bare array instead, in the order of the queries.
 *
 * @param dispatches by the {@linkplain SampleQuery#toLine line} of each query
 */
public record Dispatches(int protocol, Map<String, DispatchDescriptor> dispatches) {}
