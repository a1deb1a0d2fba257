package dev.dispatchkit.suite.options;

import static dev.dispatchkit.suite.options.CommandName.CHECK;
import static dev.dispatchkit.suite.options.CommandName.GATE;
import static dev.dispatchkit.suite.options.CommandName.PROBE;
import static dev.dispatchkit.suite.options.CommandName.ROUTES;
import static dev.dispatchkit.suite.options.Declaration.toggle;
import static dev.dispatchkit.suite.options.Declaration.value;
import static dev.dispatchkit.suite.options.ValueType.INTEGER;
import static dev.dispatchkit.suite.options.ValueType.PATH;
import static dev.dispatchkit.suite.options.ValueType.POSITIONAL;
import static dev.dispatchkit.suite.options.ValueType.SECONDS;
import static dev.dispatchkit.suite.options.ValueType.TEXT;
import static dev.dispatchkit.suite.options.ValueType.TRAILING;

import dev.dispatchkit.suite.options.MavenParameter.Shape;
import dev.dispatchkit.suite.options.RepeatCommand.Section;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Every option of {@code gate}, {@code lock}, {@code routes}, {@code check} and {@code probe}. The constant's name gives the flag:
 * {@code REPORT_DIR} is {@code --report-dir}. The help and the printed commands list the options in this order.
 *
 * <p>To add an option, add a row here and read its value from {@link Options}. The command line, {@code dispatchkit.yml}, the Maven plugin and
 * the printed commands need no other change. {@code Declaration} explains what a row can say.
 */
public enum Option {
    CONFIG(value(PATH, "FILE")
            .in(GATE, ROUTES)
            .help("Read the options from this file (default: dispatchkit.yml in the current folder, if there is one).")
            .printed(Section.RUN)
            .notInConfigFile()
            .mavenHelp("A file with further options. The plugin's own parameters win over it.")
            .mavenDefaultIfPresent(ConfigFile.DEFAULT_NAME)),

    URL(value(POSITIONAL, "URL")
            .in(GATE, ROUTES, CHECK)
            .help(
                    "The base URL of a running server, instead of --app. Without --token, dispatchkit sees only the responses to the requests that you list.")
            .help(CHECK, "The server's base URL, with any context path or servlet path.")
            .printed(Section.SERVER, Mask.BASE_URL)
            .mavenHelp("The URL of a running server, in place of the built file.")),
    URLS(value(POSITIONAL, "URL")
            .in(PROBE)
            .repeatable()
            .help(
                    "The URLs to probe, all on the same host and port. With --paths or --openapi, give only the base URL.")
            .notInMaven()),
    APP(
            value(PATH, "FILE")
                    .in(GATE, ROUTES, CHECK)
                    .help(
                            "Start this jar or WAR on a free local port, and stop it afterwards. Arguments after -- are passed to the application.")
                    .printed(Section.SERVER)
                    .mavenHelp(
                            "The jar or WAR to start. The default is the project's artifact, or its executable jar if that jar has a classifier.")),
    ARGUMENTS(value(TRAILING, "ARGUMENT")
            .in(GATE, ROUTES, CHECK)
            .repeatable()
            .help("Arguments for the application, such as --spring.profiles.active=test.")
            .printed(Section.APPLICATION, Mask.SHELL_WORDS)
            .mavenList(Shape.ARGUMENTS)),
    EMBEDDED(toggle().in(CHECK)
            .help("Check dispatchkit's own server, which is bundled in this jar.")
            .printed(Section.SERVER)
            .notInMaven()),
    TOKEN(value(TEXT, "TOKEN")
            .in(GATE, ROUTES)
            .help(
                    "The secret that the fixture on a deployed server expects (default: $DISPATCHKIT_TOKEN). The token is never printed.")
            .variable("DISPATCHKIT_TOKEN")),
    START(value(TEXT, "COMMAND")
            .in(GATE, ROUTES, CHECK)
            .help(
                    "Start the server at the given URL with this shell command, and stop it afterwards. The server can be written in any language.")
            .help(CHECK, "Start the server with this shell command, and stop it afterwards.")
            .printed(Section.SERVER, Mask.SHELL_WORDS)
            .mavenHelp("A shell command that starts the server at the given url. The server is stopped afterwards.")),

    PATHS(value(PATH, "FILE")
            .in(GATE, ROUTES, PROBE)
            .help(
                    "A file with one path on each line, optionally followed by the expected status. The gate probes these paths. For a URL without --token, the lock records their responses.")
            .help(
                    PROBE,
                    "Probe the paths or URLs in this file. Each line has one, optionally followed by the expected status.")
            .printed(Section.RESOURCES)),
    OPENAPI(value(TEXT, "FILE|URL")
            .in(GATE, ROUTES, PROBE)
            .help(
                    "Like --paths, but takes the GET operations of this OpenAPI document. A path such as /v3/api-docs is fetched from the application.")
            .help(PROBE, "Probe the GET operations of this OpenAPI 3 or Swagger 2 document, in JSON or YAML.")
            .printed(Section.RESOURCES, Mask.FILE_OR_URL)),
    LOCK(value(PATH, "FILE")
            .in(GATE, ROUTES)
            .help(
                    "Compare the application with this lock (default with dispatchkit.yml: the dispatchkit.lock beside it).")
            .help(CommandName.ROUTES, "Compare the application with this lock.")
            .help(CommandName.LOCK, "Write the lock to this file (default: dispatchkit.lock).")
            .printed(Section.LOCK)
            .mavenHelp("The lock. The goal gate compares the application with it, and the goal lock writes it.")
            .mavenDefault("${project.basedir}/dispatchkit.lock")),
    AGAINST(value(PATH, "FILE")
            .in(GATE)
            .notForLock()
            .help("Compare the application with this earlier build, in place of a lock.")
            .printed(Section.LOCK)),

    EXACT(toggle().in(GATE, ROUTES)
            .help("Fail for every difference from the lock, even a compatible one.")
            .printed(Section.LOCK)
            .notForLockGoal()),

    WRITE_LOCK(value(PATH, "FILE")
            .in(ROUTES)
            .help("Write the routes to this lock. Unlike the command lock, this records no defects.")
            .notInConfigFile()
            .notInMaven()),
    ASK(value(TEXT, "'GET /path'")
            .in(ROUTES)
            .repeatable()
            .help(
                    "Show the filters, interceptors and handler that this request would reach, and why no other mapping takes it. The handler does not run.")
            .notInConfigFile()
            .notInMaven()),

    AS(value(TEXT, "NAME=HEADER")
            .in(GATE, ROUTES)
            .repeatable()
            .help(
                    "Add a caller with this name, who sends this header. Repeat the name to add more headers. The header's value is never printed.")
            .printed(Section.ROUTES, Mask.CALLER_HEADER)
            .mavenList(Shape.CALLERS)),
    LOGIN(value(TEXT, "NAME=COMMAND")
            .in(GATE, ROUTES)
            .repeatable()
            .help(
                    "Add a caller who logs in with this shell command. The command finds the application's URL in DISPATCHKIT_URL, and prints the header lines to send.")
            .printed(Section.ROUTES, Mask.CALLER_COMMAND)
            .mavenList(Shape.CALLERS)
            .mavenAlias("logins")),
    ROLE(value(TEXT, "NAME")
            .in(GATE, ROUTES)
            .repeatable()
            .help("Add a test user with this role, beside those for the roles that your security rules name.")
            .printed(Section.ROUTES)
            .mavenList(Shape.LIST)
            .mavenAlias("roles")),
    FETCH(toggle().in(GATE, ROUTES)
            .help(
                    "Send a real request to each GET route, as the first caller who is allowed in, and check whether it supports 304 Not Modified. Your handlers run.")
            .printed(Section.ROUTES)),
    REQUESTS(value(PATH, "FILE")
            .in(GATE, ROUTES)
            .help("Send the requests of this .http file in order, with {{url}} for the application. Your handlers run.")
            .printed(Section.ROUTES)
            .mavenDefaultIfPresent("dispatchkit.http")),
    RULES(value(PATH, "FILE")
            .in(GATE, ROUTES)
            .help(
                    "A file with your own rules, such as '/admin/**: refuses anonymous'. They are checked whatever the lock says.")
            .printed(Section.ROUTES)
            .mavenDefaultIfPresent("dispatchkit.rules")),
    NO_DRY_RUN(toggle().in(GATE, ROUTES)
            .help(
                    "Read the routes from the framework, and send no requests to them. Your filters, interceptors and advice then do not run for those routes.")
            .printed(Section.ROUTES)),
    NO_BINDING(toggle().in(GATE, ROUTES)
            .help("Stop dry runs before argument binding, so that no converter, validator or deserializer runs."
                    + " The gate then does not see what routes take and return.")
            .printed(Section.ROUTES)),
    PARAM(value(TEXT, "NAME=VALUE")
            .in(GATE, ROUTES, PROBE)
            .repeatable()
            .help(
                    "Use this value for a route's variable or parameter, a variable of the .http file, or an OpenAPI parameter. Repeat the name to give a list.")
            .printed(Section.SCOPE, Mask.PARAMETER)
            .mavenList(Shape.PAIRS)
            .mavenName("params")
            .mavenProperty("dispatchkit.params")),
    EXCLUDE(value(TEXT, "GLOB")
            .in(GATE, ROUTES, PROBE)
            .repeatable()
            .help("Leave out these paths, and all below them, such as '/admin/*' or /logout.")
            .printed(Section.SCOPE)
            .mavenList(Shape.LIST)
            .mavenName("excludes")
            .mavenProperty("dispatchkit.excludes")),

    PROFILE(value(TEXT, "NAME")
            .in(GATE, CHECK)
            .help(
                    "Choose which specifications apply: http, jakarta-rest, spring-5, spring-6 or spring-7 (default: the profile that the fixture announces).")
            .printed(Section.RUN)
            .junit()),
    FULL(toggle().in(GATE)
            .help(
                    "Run every rule of the conformance suite, including those that test only the framework and the container.")
            .printed(Section.RUN)),
    ALL_COMBINATIONS(toggle().in(GATE)
            .help("Like --full, but run every generated combination of inputs instead of every pair.")
            .printed(Section.RUN)),
    ONLY(value(TEXT, "GLOB")
            .repeatable()
            .help(
                    "Run only the cases that match this topic, rule id, case id or glob. Repeat the option, or separate values with commas.")
            .junit()
            .mavenHelp("Run only these cases: topics, rules, cases or globs, with commas between.")
            .notForLockGoal()),
    STRICT(toggle().help("Treat warnings as failures.").junit()),
    BASELINE(value(PATH, "FILE")
            .help("Accept the failures that this baseline lists, so that only new failures are red.")
            .junit()),
    WRITE_BASELINE(value(PATH, "FILE")
            .help("Write the failures of this run to a baseline. Comments in the file are kept.")
            .junit()
            .notForLock()),
    REPORT_DIR(value(PATH, "DIR")
            .help("Write report.json, junit.xml, report.html and summary.md to this folder.")
            .junit()
            .mavenDefault("${project.build.directory}/dispatchkit")
            .notForLockGoal()),
    HEADER(value(TEXT, "'Name: value'")
            .repeatable()
            .help("Send this header with every request. Its value is never printed.")
            .junit()),
    TIMEOUT(value(SECONDS, "SECONDS")
            .help("The deadline for each request (default: 10, and 60 with --app).")
            .junit()),
    WAIT(value(SECONDS, "SECONDS")
            .help("Wait this long for the server to come up (default: 0; 120 with --app or --start).")
            .junit()
            .mavenName("patience")
            .mavenAlias("wait")),
    JOBS(value(INTEGER, "N")
            .help("The number of cases to run at the same time (default: 4).")
            .junit()
            .notForLockGoal()),
    SHARD(value(TEXT, "I/N")
            .help("Split the run into N parts, and run part I. 'dispatchkit report' merges the reports of the parts.")
            .junit()
            .notForLock()),
    CACERT(value(PATH, "FILE")
            .help("Trust only the certificates in this PEM or DER file.")
            .printed(Section.RUN)
            .junit()),
    CERT(value(PATH, "FILE")
            .help(
                    "Use this TLS client certificate, in PEM or PKCS 12. Its password is read from DISPATCHKIT_CERT_PASSWORD.")
            .printed(Section.RUN)
            .junit()),
    KEY(value(PATH, "FILE")
            .help("The client certificate's private key, if the key is in a separate PEM file.")
            .printed(Section.RUN)
            .junit()),
    RATE(value(TEXT, "N").help("Send at most N requests a second.").junit()),
    INSECURE(toggle().help("Accept any TLS certificate from the server.")
            .printed(Section.RUN)
            .junit()),
    CORE(toggle().in(CHECK)
            .help("Run only the cases that need the core of the fixture, which docs/core.md specifies.")
            .printed(Section.RUN)),
    VERBOSE(toggle().help("List every case, and show the full request and response for each failure and warning.")
            .notForLockGoal());

    @SuppressWarnings("ImmutableEnumChecker") // Only the row above calls the methods that change it.
    private final Declaration row;

    Option(Declaration row) {
        this.row = row;
    }

    /** The option with this {@linkplain #longName() long name}. */
    public static Optional<Option> named(String longName) {
        return Stream.of(values())
                .filter(option -> option.longName().equals(longName))
                .findFirst();
    }

    /** The name with no hyphens before it, such as {@code report-dir}. */
    public String longName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The flag, such as {@code --report-dir}. */
    public String flag() {
        return "--" + longName();
    }

    /** The system property of the JUnit entry, such as {@code dispatchkit.report-dir}. */
    public String property() {
        return "dispatchkit." + longName();
    }

    public ValueType type() {
        return row.type;
    }

    /** What stands for the value in the help, such as {@code FILE}. */
    public String label() {
        return row.label;
    }

    public boolean isRepeatable() {
        return row.repeatable;
    }

    public boolean isTakenBy(CommandName command) {
        return row.commands.contains(command);
    }

    public String help(CommandName command) {
        return row.helpByCommand.getOrDefault(command, row.help);
    }

    /** The environment variable that holds the value if the option is not given. */
    public Optional<String> variable() {
        return row.variable;
    }

    /** Whether the JUnit entry reads {@link #property()}. */
    public boolean isJunitProperty() {
        return row.junitProperty;
    }

    /** The parameter of the Maven plugin, if the option has one. */
    public Optional<MavenParameter> maven() {
        if (!row.inMaven) {
            return Optional.empty();
        }
        Set<CommandName> commands = EnumSet.copyOf(row.commands);
        commands.retainAll(row.mavenCommands.orElse(Set.of(GATE, CommandName.LOCK, CHECK)));
        String camelCase = Pattern.compile("-(.)")
                .matcher(longName())
                .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT));
        return Optional.of(new MavenParameter(
                row.mavenName.orElse(camelCase),
                row.mavenAlias,
                row.mavenProperty.orElse(property()),
                row.mavenShape,
                row.mavenDefault,
                row.fileBesidePom,
                commands));
    }

    /** The description of the Maven parameter. */
    public String mavenHelp() {
        return row.mavenHelp.orElse(row.help);
    }

    /** Whether the long name is a key of {@code dispatchkit.yml}. */
    boolean isInConfigFile() {
        return row.inConfigFile && isTakenBy(GATE);
    }

    boolean isPrintedIn(Section section) {
        return row.section.equals(Optional.of(section));
    }

    Mask mask() {
        return row.mask;
    }
}
