package dev.dispatchkit.suite.check.rule;

/** Whose word a server is held to. */
public enum Authority {
    /** The RFCs, the Servlet specification, and what every framework means by a feature. They bind every server. */
    GENERAL,
    JAKARTA_REST,
    SPRING
}
