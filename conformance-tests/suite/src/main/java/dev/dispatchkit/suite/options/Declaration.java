package dev.dispatchkit.suite.options;

import dev.dispatchkit.suite.options.MavenParameter.Shape;
import dev.dispatchkit.suite.options.RepeatCommand.Section;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Builds one row of {@link Option}. Unless the row says otherwise, an option takes one value, is in no printed command,
 * and is a Maven parameter: {@code --report-dir} is {@code reportDir}, with the property {@code dispatchkit.report-dir}.
 */
final class Declaration {
    final ValueType type;
    final String label;
    Set<CommandName> commands = Set.of(CommandName.values());
    String help = "";
    final Map<CommandName, String> helpByCommand = new EnumMap<>(CommandName.class);
    boolean repeatable;
    Optional<Section> section = Optional.empty();
    Mask mask = Mask.NONE;
    Optional<String> variable = Optional.empty();
    boolean junitProperty;
    boolean inConfigFile = true;

    boolean inMaven = true;
    Optional<String> mavenName = Optional.empty();
    Optional<String> mavenProperty = Optional.empty();
    Optional<String> mavenHelp = Optional.empty();
    Optional<Set<CommandName>> mavenCommands = Optional.empty();
    String mavenAlias = "";
    Shape mavenShape = Shape.SINGLE;
    String mavenDefault = "";
    String fileBesidePom = "";

    private Declaration(ValueType type, String label) {
        this.type = type;
        this.label = label;
    }

    /** An option that is on or off. */
    static Declaration toggle() {
        return new Declaration(ValueType.FLAG, "");
    }

    /** An option with a value. The label stands for the value in the help. */
    static Declaration value(ValueType type, String label) {
        return new Declaration(type, label);
    }

    /** Only these commands take the option. Otherwise all do. The command {@code lock} takes what {@code gate} takes. */
    Declaration in(CommandName... takers) {
        commands = EnumSet.copyOf(List.of(takers));
        if (commands.contains(CommandName.GATE)) {
            commands.add(CommandName.LOCK);
        }
        return this;
    }

    /** The option is an exception to that rule. */
    Declaration notForLock() {
        commands = EnumSet.copyOf(commands);
        commands.remove(CommandName.LOCK);
        return this;
    }

    /** The option makes sense only for one run, so {@code dispatchkit.yml} cannot hold it. */
    Declaration notInConfigFile() {
        inConfigFile = false;
        return this;
    }

    Declaration help(String text) {
        help = text;
        return this;
    }

    /** The help of a command in which the option means something else. */
    Declaration help(CommandName command, String text) {
        helpByCommand.put(command, text);
        return this;
    }

    Declaration repeatable() {
        repeatable = true;
        return this;
    }

    /** Printed commands show the option in this section, as it was given. */
    Declaration printed(Section where) {
        return printed(where, Mask.NONE);
    }

    /** Printed commands show the option in this section, without its secrets. */
    Declaration printed(Section where, Mask how) {
        section = Optional.of(where);
        mask = how;
        return this;
    }

    /** The environment variable that can hold the value. The Maven plugin hands the value over in it. */
    Declaration variable(String name) {
        variable = Optional.of(name);
        return this;
    }

    /** The JUnit entry also reads the option from a system property. */
    Declaration junit() {
        junitProperty = true;
        return this;
    }

    Declaration notInMaven() {
        inMaven = false;
        return this;
    }

    Declaration mavenName(String name) {
        mavenName = Optional.of(name);
        return this;
    }

    Declaration mavenAlias(String alias) {
        mavenAlias = alias;
        return this;
    }

    Declaration mavenProperty(String property) {
        mavenProperty = Optional.of(property);
        return this;
    }

    /** The parameter's description, where the help of the command line would mislead. */
    Declaration mavenHelp(String text) {
        mavenHelp = Optional.of(text);
        return this;
    }

    /** The parameter is a list. Otherwise Maven takes one value, even for a repeatable option. */
    Declaration mavenList(Shape shape) {
        mavenShape = shape;
        return this;
    }

    Declaration mavenDefault(String expression) {
        mavenDefault = expression;
        return this;
    }

    Declaration mavenDefaultIfPresent(String fileName) {
        fileBesidePom = fileName;
        return this;
    }

    /** One configuration serves every goal, and this option is not meant for the goal {@code lock}. */
    Declaration notForLockGoal() {
        mavenCommands = Optional.of(Set.of(CommandName.GATE, CommandName.CHECK));
        return this;
    }
}
