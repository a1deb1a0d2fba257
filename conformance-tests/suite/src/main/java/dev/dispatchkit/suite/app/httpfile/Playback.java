package dev.dispatchkit.suite.app.httpfile;

import static java.util.stream.Collectors.joining;

import dev.dispatchkit.suite.app.send.Identity;
import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.SentRequest;
import dev.dispatchkit.suite.app.shape.RealFields;
import dev.dispatchkit.suite.app.snapshot.Observation;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.io.NoVerdictException;
import dev.dispatchkit.suite.core.text.QuerySecrets;
import dev.dispatchkit.suite.core.text.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Sends the requests of a file in their order, with the cookies that the earlier answers have set. */
public final class Playback {
    /** Stands for the application until its port is known. */
    private static final BaseUrl UNSTARTED = BaseUrl.parse("application.invalid");

    private final HttpFile file;
    private final Map<String, List<String>> params;

    private Playback(HttpFile file, Map<String, List<String>> params) {
        this.file = file;
        this.params = params;
    }

    /**
     * Reads and checks the whole file without sending anything, so that a mistake in its last line stops its first request.
     *
     * @param hasTestUsers whether a request may also be sent as a role; the roles are known only once the application runs
     */
    public static Playback read(
            Path path,
            Map<String, List<String>> params,
            Set<String> callers,
            boolean hasTestUsers,
            Optional<BaseUrl> known) {
        HttpFile file = HttpFile.read(path);
        BaseUrl base = known.orElse(UNSTARTED);
        Variables variables = new Variables(file, params, base, true);
        for (HttpFileRequest one : file.requests) {
            if (!hasTestUsers) {
                requireCaller(one, callers, "A role can send real requests only under --app, with dry runs.");
            }
            variables.turnTo(one);
            RequestBody.of(one, RequestHead.of(one, variables, base), variables);
            variables.answered(one, Optional.empty());
        }
        return new Playback(file, params);
    }

    private static void requireCaller(HttpFileRequest one, Set<String> callers, String hint) {
        if (!one.caller().isEmpty() && !callers.contains(one.caller())) {
            throw new NoVerdictException(one.place() + ": this request is sent as " + Text.clip(one.caller(), 60)
                    + ", whom no --as or --login names. " + hint);
        }
    }

    /**
     * Sends the requests in the order of the file.
     *
     * <p>If a request needs a value that an earlier answer lacks, neither it nor any later request is sent. Where the
     * lock has that request, the rest are returned as unknown, so that the change which has caused this still shows.
     *
     * @param callers everyone whom a request may name, by each of their names
     * @param isLocked tells whether the lock that is being compared has a request
     */
    public List<SentRequest> send(RealRequests client, Map<String, Identity> callers, Predicate<SentRequest> isLocked) {
        String hint = callers.isEmpty()
                ? "The application has no roles either."
                : "The callers are: " + Text.clip(String.join(", ", callers.keySet()), 400) + ".";
        file.requests.forEach(one -> requireCaller(one, callers.keySet(), hint));
        Variables variables = new Variables(file, params, client.base(), false);
        CookieJar cookies = new CookieJar(client.base());
        List<SentRequest> all = new ArrayList<>();
        for (HttpFileRequest one : file.requests) {
            try {
                all.add(sendOne(
                        one, callers.getOrDefault(one.caller(), Identity.ANONYMOUS), client, variables, cookies));
            } catch (MissingValueException e) {
                String stop = e.getMessage() + ", so neither that request nor any later one was sent";
                List<SentRequest> rest = file.requests.stream()
                        .skip(all.size())
                        .map(later -> unsent(later, client.base(), "at " + one.place() + ", " + stop))
                        .toList();
                if (!isLocked.test(rest.get(0))) {
                    throw new NoVerdictException(one.place() + ": " + stop + ".");
                }
                all.addAll(rest);
                break;
            }
        }
        return all;
    }

    private static SentRequest sendOne(
            HttpFileRequest one, Identity who, RealRequests client, Variables variables, CookieJar cookies) {
        variables.turnTo(one);
        Request head = who.sending(RequestHead.of(one, variables, client.base()));
        boolean usesCookies = one.keepsCookies() && one.caller().isEmpty();
        Request request = usesCookies ? cookies.addTo(head) : head;
        RealRequests.Result result = client.send(request, RequestBody.of(one, request, variables), who);
        if (usesCookies) {
            result.response().ifPresent(response -> cookies.keep(request, response));
        }
        variables.answered(one, result.response());
        boolean bare = QuerySecrets.in(request.target()).findAny().isEmpty()
                && request.headers().lines().stream()
                        .allMatch(line -> line.name().matches("(?i)Accept.*|Content-.*|If-.*|Origin|Range|Host"));
        return new SentRequest(
                title(one, client.base()),
                request.method(),
                request.path(),
                bare || !one.caller().isEmpty() ? Optional.of(who.caller()) : Optional.empty(),
                result.answer(),
                result.fields());
    }

    private static SentRequest unsent(HttpFileRequest one, BaseUrl base, String why) {
        return new SentRequest(
                title(one, base),
                one.method(),
                "",
                Optional.empty(),
                new Observation.NotObserved(why),
                RealFields.NONE);
    }

    /** What the user should know about the file. */
    public List<String> notices() {
        List<String> places = file.skippedChecks;
        if (places.isEmpty()) {
            return List.of();
        }
        return List.of("dispatchkit skipped the checks of " + Text.count(places.size(), "response script")
                + (places.size() == 1 ? " (" : " (the first at ") + places.get(0)
                + "). It compares each response with the lock instead.");
    }

    /** As it is written, so that no value of a variable is in it. */
    private static String title(HttpFileRequest one, BaseUrl base) {
        String path = one.url().replace(base.toString(), "").replaceFirst("^\\{\\{[^{}]*}}(?=/|\\?|$)", "");
        String conditions = one.headers().stream()
                .map(line -> line.text().split(":", 2)[0])
                .filter(name -> name.matches("(?i)If-.*|Authorization|Origin|Range"))
                .collect(joining(" and "));
        return one.method() + " "
                + QuerySecrets.withoutCredentials(path.isEmpty() ? "/" : path).replaceAll("[\\s\\h]+", "%20")
                + (conditions.isEmpty() ? "" : " with " + conditions)
                + (one.caller().isEmpty() ? "" : " as " + one.caller());
    }
}
