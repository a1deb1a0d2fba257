package dev.dispatchkit.suite.discovery;

import static java.util.stream.Collectors.toMap;

import dev.dispatchkit.suite.http.BaseUrl;
import dev.dispatchkit.suite.http.Request;
import dev.dispatchkit.suite.io.NoVerdictException;
import dev.dispatchkit.suite.io.Text;
import dev.dispatchkit.suite.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.MatchResult;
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

    private static final Pattern PARTS = Pattern.compile("(?s)((?:[A-Za-z][A-Za-z0-9+.-]*://)?[^/?#]*)([^#]*).*");

    public Targets {
        all = List.copyOf(all.stream()
                .collect(toMap(Target::slug, target -> target, (first, again) -> first, LinkedHashMap::new))
                .values());
        if (all.size() > MAX_RESOURCES) {
            throw new NoVerdictException("There are " + all.size() + " resources, and one probe takes " + MAX_RESOURCES
                    + " at most. Split them over several runs.");
        }
    }

    /** Each URL is a resource. */
    public static Targets of(List<String> urls) {
        BaseUrl origin = originOf(urls.get(0));
        List<Target> all = urls.stream().map(url -> onOrigin(origin, url, "")).toList();
        return new Targets(
                origin,
                "",
                all,
                all.stream().map(target -> origin + target.request().target()).toList());
    }

    /** Each path is below the base URL. */
    public static Targets below(String url, List<String> paths) {
        BaseUrl base = BaseUrl.parse(url);
        List<Target> all = paths.stream().map(path -> entry(base, path, "")).toList();
        return new Targets(
                withoutPath(base),
                base.path(),
                all,
                all.stream()
                        .map(target -> base.origin() + target.request().target())
                        .toList());
    }

    /** A file with one path or URL on each line. A line that starts with {@code #} is a comment. */
    public static Targets listed(String url, Path file) {
        BaseUrl base = BaseUrl.parse(url);
        List<String> lines =
                TextFiles.readCommented(file, "the list of paths").lines().toList();
        List<Target> all = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = TextFiles.strip(lines.get(i)).replaceFirst("(^|\\s+)#.*", "");
            if (!line.isEmpty()) {
                all.add(entry(base, line, file + ":" + (i + 1) + ": "));
            }
        }
        if (all.isEmpty()) {
            throw new NoVerdictException(file + " lists no path.");
        }
        return new Targets(withoutPath(base), base.path(), all, List.of(base.toString(), "--paths", file.toString()));
    }

    /** The GET operations of an OpenAPI document. A URL without a path takes that of the document's first server. */
    public static Targets described(String url, String document, String name) {
        BaseUrl base = BaseUrl.parse(url);
        OpenApi api = new OpenApi(Trees.parse(document, name), name);
        String root = base.path().isEmpty() ? api.serverPath() : base.path();
        return new Targets(withoutPath(base), root, api.targets(root), List.of(base.toString(), "--openapi", name));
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

    private static Target entry(BaseUrl base, String line, String place) {
        if (isUrl(line)) {
            return onOrigin(base, line, place);
        }
        if (!line.startsWith("/") || line.matches("(?s).*(\\s/|\\shttps?:|\\p{Cntrl}).*")) {
            throw new NoVerdictException(place + "'" + Text.clip(line, 80)
                    + "' is not one path or URL. A path starts with a slash, and each has a line of its own.");
        }
        return new Target(Request.get(base.path() + pathOf(line)), "");
    }

    private static Target onOrigin(BaseUrl origin, String url, String place) {
        String other;
        try {
            other = originOf(url).origin();
        } catch (NoVerdictException e) {
            throw new NoVerdictException(place + e.getMessage());
        }
        if (!other.equals(origin.origin())) {
            throw new NoVerdictException(place + other + " is another origin than " + origin.origin()
                    + ". A probe keeps to one, so that no header goes astray; run one for each.");
        }
        return new Target(Request.get(pathOf(url)), "");
    }

    private static BaseUrl withoutPath(BaseUrl base) {
        return new BaseUrl(base.secure(), base.host(), base.port(), "", base.userInfo());
    }
}
