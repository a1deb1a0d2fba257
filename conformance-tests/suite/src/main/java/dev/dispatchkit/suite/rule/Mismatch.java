package dev.dispatchkit.suite.rule;

/** One way in which an answer differs from what a rule expects. */
public record Mismatch(String expected, String actual) {}
