package dev.dispatchkit.suite.rule;

/** Where a rule comes from. */
public record Source(String title, String url) {}
