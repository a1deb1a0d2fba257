package dev.dispatchkit.suite.options;

import java.util.Set;

/**
 * An option as a parameter of the Maven plugin. A text that does not apply is empty.
 *
 * @param name the element in the plugin's configuration
 * @param alias another name for that element
 * @param property what sets the parameter with {@code -D}
 * @param defaultValue a Maven expression
 * @param fileBesidePom the file that is taken if the parameter is not given and the file exists
 * @param commands those that are given the value
 */
public record MavenParameter(
        String name,
        String alias,
        String property,
        Shape shape,
        String defaultValue,
        String fileBesidePom,
        Set<CommandName> commands) {

    /** Maven splits a list that is given as one text at every comma. The shape says which commas belong to a value. */
    public enum Shape {
        /** One value, which is never split. */
        SINGLE,
        /** A list in which every comma begins a new value. */
        LIST,
        /** A list of {@code NAME=VALUE}. */
        PAIRS,
        /** A list of callers, each with a header or a command. */
        CALLERS,
        /** A list of arguments for the application. */
        ARGUMENTS
    }
}
