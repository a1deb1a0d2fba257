package dev.dispatchkit.inspector.protocol;

import java.util.Map;

/**
 * A part of the application that is not a route, as its configuration declares it. No request is sent to such a part,
 * because a request might log someone out, issue a token or open a connection.
 *
 * @param name tells the part from the others of its kind, such as {@code POST /login}
 * @param settings what decides who can use the part, by the name of each setting
 */
public record Declaration(Kind kind, String name, Map<String, String> settings) {
    /** In JSON each constant is written in lower case. */
    public enum Kind {
        /** The requests that one of Spring Security's filter chains takes. */
        SECURITY_CHAIN,
        /** A method and a path that a filter answers by itself, such as a login or a token endpoint. */
        FILTER_ENDPOINT,
        /** A path at which a WebSocket can be opened. */
        WEB_SOCKET,
        /** The destination of STOMP messages that a controller's method handles. */
        MESSAGE_MAPPING,
        /** The channel that every STOMP message from a client passes. */
        MESSAGE_CHANNEL,
        /** A rule of Spring Security that no dry run can show in full, such as one that matches by a header. */
        ACCESS_RULE,
        /** A role that includes other roles. */
        ROLE_HIERARCHY
    }
}
