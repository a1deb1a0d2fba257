package dev.dispatchkit.suite.probe.discovery;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.io.Glob;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.io.TextFiles;
import dev.dispatchkit.suite.core.text.Text;
import dev.dispatchkit.suite.options.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The resources of one probe, all on one origin.
 *
 * @param root the application's path on the origin, below which an unknown path is tried; may be empty
 * @param arguments what names the same resources again on a command line
 */
public record Targets(BaseUrl origin, String root, List<Target> all, List<String> arguments) {
    /** The results of so many fit in 256 MiB of heap. */
    static final int MAX_RESOURCES = 2000;

    private static final Pattern WITH_STATUS = Pattern.compile("(?s)(.*\\S)\\h+(\\d{3})");

    /** A row as a spreadsheet saves it: a path, and a status or an empty cell. A query may well end so. */
    private static final Pattern CELLS =
            Pattern.compile("(?:\"(.+)\"|([^?]+?))\\h*[;,]\\h*(?:\"?([1-5]\\d\\d)\"?)?[;,\\h]*");

    private static final Pattern PARTS = Pattern.compile("(?s)((?:[A-Za-z][A-Za-z0-9+.-]*://)?[^/?#]*)([^#]*).*");

    public Targets {
        all = List.copyOf(all.stream()
                .collect(toMap(
                        target -> target.request().target(), target -> target, Targets::either, LinkedHashMap::new))
                .values());
    }

    /** Of two entries for one URL, the one that says more. */
    private static Target either(Target first, Target again) {
        if (first.status() != 0 && again.status() != 0 && first.status() != again.status()) {
            throw new NoVerdictException(first.request().target() + " is listed with the status " + first.status()
                    + ", and with " + again.status() + ".");
        }
        return again.template().isEmpty()
                        && (again.status() != 0 || !first.template().isEmpty())
                ? new Target(first.request(), "", again.status(), first.template(), List.of(), again.secrets())
                : first;
    }

    /** Without those that are excluded. Each glob must match something, since a misspelt one would leave its path to be probed. */
    public Targets within(ProbeScope scope) {
        for (Glob glob : scope.excluded()) {
            if (all.stream().noneMatch(target -> ProbeScope.covers(glob, target, root))) {
                throw new NoVerdictException("--exclude '" + glob + "' matches no path.");
            }
        }
        List<Target> left = all.stream()
                .filter(target -> scope.excluded().stream().noneMatch(glob -> ProbeScope.covers(glob, target, root)))
                .toList();
        if (left.isEmpty()) {
            throw new NoVerdictException("--exclude leaves no path to probe.");
        }
        return new Targets(origin, root, left, arguments);
    }

    /** Each with the end of its ids. Those that differ only in a secret are numbered. */
    public Map<String, Target> bySlug() {
        if (all.size() > MAX_RESOURCES) {
            throw new NoVerdictException("There are " + all.size() + " resources, and one probe takes " + MAX_RESOURCES
                    + " at most. Split them over several runs, with --exclude or with several lists.");
        }
        Map<String, Integer> seen = new HashMap<>();
        Map<String, Target> named = new LinkedHashMap<>();
        for (Target target : all) {
            int count = seen.merge(target.slug(), 1, Integer::sum);
            named.put(target.slug() + (count == 1 ? "" : "~23" + count), target);
        }
        return named;
    }

    /** Each URL is a resource. */
    public static Targets of(List<String> urls) {
        BaseUrl origin = originOf(urls.get(0));
        List<Target> all = urls.stream()
                .map(url -> Target.listed(onOrigin(origin, url, ""), 0))
                .toList();
        return new Targets(
                origin,
                "",
                all,
                all.stream().map(target -> origin + target.request().target()).toList());
    }

    /** Each path is below the base URL. */
    public static Targets below(String url, List<String> paths) {
        BaseUrl base = BaseUrl.parse(url);
        List<Target> all =
                paths.stream().map(path -> entry(base, path, "", false)).toList();
        return new Targets(
                base.at(""),
                base.path(),
                all,
                all.stream()
                        .map(target -> base.origin() + target.request().target())
                        .toList());
    }

    /**
     * A file with one path or URL on each line, and perhaps its status. A line that starts with {@code #} is a comment.
     *
     * @param anyOrigin whether a URL stands for its path alone, as where the run has picked the port
     */
    public static Targets listed(String url, Path file, boolean anyOrigin) {
        BaseUrl base = BaseUrl.parse(url);
        List<String> lines =
                TextFiles.readCommented(file, "the list of paths").lines().toList();
        List<Target> all = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = TextFiles.strip(lines.get(i)).replaceFirst("(^|\\s+)#.*", "");
            Matcher cells = CELLS.matcher(line);
            if (cells.matches()) {
                String path = Text.clip(requireNonNullElse(cells.group(1), cells.group(2)), 80);
                throw new NoVerdictException(file + ":" + (i + 1) + ": '" + Text.clip(line, 80)
                        + "' looks like the cells of a spreadsheet. Write '"
                        + (path + " " + requireNonNullElse(cells.group(3), "")).strip()
                        + "'. If it is one path, put a space and its status after it.");
            }
            if (!line.isEmpty()) {
                all.add(entry(base, line, file + ":" + (i + 1) + ": ", anyOrigin));
            }
        }
        if (all.isEmpty()) {
            throw new NoVerdictException(file + " lists no path.");
        }
        return new Targets(
                base.at(""), base.path(), all, List.of(base.toString(), Option.PATHS.flag(), file.toString()));
    }

    /** The GET operations of an OpenAPI document. A URL without a path takes that of the document's first server. */
    public static Targets described(String url, Documents documents, ProbeScope scope, Headers given) {
        BaseUrl base = BaseUrl.parse(url);
        OpenApi api = new OpenApi(documents, scope.values(), given);
        String root = base.path().isEmpty() ? api.serverPath() : base.path();
        return new Targets(
                base.at(""),
                root,
                api.targets(root),
                List.of(base.toString(), Option.OPENAPI.flag(), documents.name()));
    }

    /** Both sets, for one base URL. */
    public Targets and(Targets other) {
        return new Targets(
                origin,
                root,
                Stream.concat(all.stream(), other.all.stream()).toList(),
                Stream.concat(arguments.stream(), other.arguments.stream().skip(1))
                        .toList());
    }

    public static boolean isUrl(String text) {
        return text.matches("(?is)https?://.*");
    }

    public static BaseUrl originOf(String url) {
        String origin = parts(url).group(1);
        return BaseUrl.parse(origin.isEmpty() ? url : origin);
    }

    /** The path and query, as they go on the wire. */
    public static String pathOf(String url) {
        String rest = parts(url).group(2);
        return Escapes.target(rest.startsWith("/") ? rest : "/" + rest);
    }

    private static MatchResult parts(String url) {
        return PARTS.matcher(url.strip()).results().findFirst().orElseThrow();
    }

    private static Target entry(BaseUrl base, String text, String place, boolean anyOrigin) {
        Matcher parts = WITH_STATUS.matcher(text);
        String line = parts.matches() ? parts.group(1) : text;
        int status = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (parts.matches() && (status < 200 || status > 599)) {
            throw new NoVerdictException(
                    place + parts.group(2) + " is not a status from 200 to 599. Write a space in a path as %20.");
        }
        if (isUrl(line)) {
            return Target.listed(anyOrigin ? pathOf(line) : onOrigin(base, line, place), status);
        }
        if (!line.startsWith("/") || line.matches("(?s).*(\\s/|\\shttps?:|\\p{Cntrl}).*")) {
            throw new NoVerdictException(place + "'" + Text.clip(line, 80)
                    + "' is not one path or URL. A path starts with a slash, and each has a line of its own.");
        }
        return Target.listed(base.path() + pathOf(line), status);
    }

    private static String onOrigin(BaseUrl origin, String url, String place) {
        String other;
        try {
            other = originOf(url).origin();
        } catch (NoVerdictException e) {
            throw new NoVerdictException(place + e.getMessage());
        }
        if (!other.equals(origin.origin())) {
            throw new NoVerdictException(
                    place + other + " is another origin than " + origin.origin()
                            + ". A probe stays on one origin, so that your headers are not sent to another server. Run a separate probe for each origin.");
        }
        return pathOf(url);
    }
}
