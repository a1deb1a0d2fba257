package dev.dispatchkit.suite.app.lock.legacy;

import java.util.Map;

/**
 * A block as the file has it: a title, perhaps a handler, and indented lines.
 *
 * @param lines the phrase of each line, by its label
 */
record TextBlock(String title, String handler, Map<String, String> lines) {}
