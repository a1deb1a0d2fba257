package dev.dispatchkit.suite.app.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dispatchkit.suite.app.snapshot.Caller;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.result.Secrets;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The callers of {@code --as} and {@code --login}. No message quotes a header or a command, or what that prints. */
public final class Callers {
    private static final Pattern NAMED = Pattern.compile("(?s)\\s*([A-Za-z][\\w.-]{0,39})\\s*=(.*)");
    private static final int MAX_OUTPUT = 64 << 10;

    private final Map<String, Headers> headers = new TreeMap<>();
    private final Map<String, String> commands = new TreeMap<>();

    public Callers(List<String> as, List<String> logins) {
        for (String given : as) {
            MatchResult parts = parts(given, "--as", "NAME=HEADER, as in 'clerk=X-Api-Key: 123'");
            Headers.Line line = Headers.Line.parse(parts.group(2), "--as " + parts.group(1));
            if (line.lacksCredential()) {
                throw new NoVerdictException(
                        "--as " + parts.group(1) + " has no credential in " + line.name() + ". Is a variable not set?");
            }
            headers.put(
                    parts.group(1),
                    headers.getOrDefault(parts.group(1), Headers.NONE).with(line.name(), line.value()));
        }
        for (String given : logins) {
            MatchResult parts = parts(given, "--login", "NAME=COMMAND, as in clerk=./login.sh");
            if (commands.put(parts.group(1), parts.group(2)) != null) {
                throw new NoVerdictException("--login names " + parts.group(1) + " twice.");
            }
        }
    }

    private static MatchResult parts(String given, String option, String form) {
        Matcher parts = NAMED.matcher(given);
        if (!parts.matches() || parts.group(2).isBlank()) {
            throw new NoVerdictException(option + " takes " + form + ". A name has letters, digits, dots and hyphens.");
        }
        if (parts.group(1).equalsIgnoreCase(Caller.ANONYMOUS.label()) || Caller.isRoleName(parts.group(1))) {
            throw new NoVerdictException(
                    option + " cannot name a caller " + parts.group(1) + ", because a built-in caller has that name.");
        }
        if (parts.group(2).contains(Secrets.MASK)) {
            throw new NoVerdictException(option + " " + parts.group(1) + " has " + Secrets.MASK
                    + " instead of a value, because reports never show credentials. Put in the real value.");
        }
        return parts;
    }

    public Set<String> names() {
        Set<String> names = new TreeSet<>(headers.keySet());
        names.addAll(commands.keySet());
        return names;
    }

    /**
     * Runs each command against the application at this URL.
     *
     * @param credentials is given the headers of each login, also of a later one, so that outputs can mask them
     * @param watched whether a lost login is to be noticed
     */
    public Logins logIn(String url, Duration patience, Consumer<Headers> credentials, boolean watched) {
        List<Identity> all = new ArrayList<>();
        Map<Caller, Supplier<Headers>> again = new HashMap<>();
        for (String name : names()) {
            Supplier<Headers> login = () -> {
                Headers lines = headersOf(name, url, patience);
                credentials.accept(lines);
                return lines;
            };
            all.add(Identity.withCredentials(Caller.named(name), login.get()));
            if (commands.containsKey(name)) {
                again.put(Caller.named(name), login);
            }
        }
        return new Logins(all, again, watched);
    }

    private Headers headersOf(String name, String url, Duration patience) {
        List<Headers.Line> lines =
                new ArrayList<>(headers.getOrDefault(name, Headers.NONE).lines());
        if (commands.containsKey(name)) {
            lines.addAll(printed(name, run(name, requireNonNull(commands.get(name)), url, patience)));
        }
        return new Headers(lines);
    }

    private static String run(String name, String command, String url, Duration patience) {
        ProcessBuilder builder = new ProcessBuilder(
                        File.separatorChar == '\\' ? List.of("cmd", "/c", command) : List.of("sh", "-c", command))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("DISPATCHKIT_URL", url);
        String opening = "The command of --login " + name;
        try {
            Process process = builder.start();
            FutureTask<byte[]> output =
                    new FutureTask<>(() -> process.getInputStream().readNBytes(MAX_OUTPUT));
            try {
                process.getOutputStream().close();
                Thread reader = new Thread(output, "dispatchkit-login");
                reader.setDaemon(true);
                reader.start();
                String text = new String(output.get(patience.toMillis(), TimeUnit.MILLISECONDS), UTF_8);
                if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
                    throw new TimeoutException();
                }
                if (process.exitValue() != 0) {
                    throw new NoVerdictException(opening + " ended with exit code " + process.exitValue()
                            + ". What it printed is not shown, since that may hold a credential.");
                }
                return text;
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoVerdictException("The run was interrupted.");
        } catch (TimeoutException e) {
            throw new NoVerdictException(
                    opening + " did not end within " + patience.toSeconds() + " s. Allow more time with --timeout.");
        } catch (IOException | ExecutionException e) {
            throw new NoVerdictException(opening + " cannot be run: " + e.getMessage() + ".");
        }
    }

    /** A {@code Set-Cookie} line, as curl shows it, becomes the cookie that a browser would send. */
    private static List<Headers.Line> printed(String name, String output) {
        List<Headers.Line> lines = new ArrayList<>();
        List<String> cookies = new ArrayList<>();
        for (String text : output.replace("\uFEFF", "")
                .lines()
                .filter(line -> !line.isBlank())
                .toList()) {
            Headers.Line line = Headers.Line.parse(text, "Each line that the command of --login " + name + " prints");
            if (line.lacksCredential()) {
                throw new NoVerdictException("The command of --login " + name + " printed " + line.name()
                        + " with no value. Its login has probably failed.");
            }
            if (line.name().matches("(?i)(set-)?cookie")) {
                cookies.add(
                        line.name().equalsIgnoreCase("Cookie")
                                ? line.value()
                                : line.value().split(";", 2)[0]);
            } else {
                lines.add(line);
            }
        }
        if (!cookies.isEmpty()) {
            lines.add(new Headers.Line("Cookie", String.join("; ", cookies)));
        }
        if (lines.isEmpty()) {
            throw new NoVerdictException(
                    "The command of --login " + name + " printed no header line, such as 'Cookie: SESSION=1'.");
        }
        return lines;
    }
}
