package dev.dispatchkit.suite.gate;

import dev.dispatchkit.suite.client.Client;
import dev.dispatchkit.suite.http.Headers;
import dev.dispatchkit.suite.lock.Comparison;
import dev.dispatchkit.suite.lock.Lock;
import dev.dispatchkit.suite.lock.LockFile;
import dev.dispatchkit.suite.lock.Upgrade;
import dev.dispatchkit.suite.report.Shell;
import dev.dispatchkit.suite.result.CaseResult;
import dev.dispatchkit.suite.result.RouteMap;
import dev.dispatchkit.suite.result.Secrets;
import dev.dispatchkit.suite.routes.Ask;
import dev.dispatchkit.suite.routes.Inspector;
import dev.dispatchkit.suite.routes.Survey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The application's own routes: the findings, and the lock. */
final class RoutesRun {
    private final Session session;
    private final Plan plan;
    private final String accept;
    private final Optional<Lock> locked;

    /** Reads the lock first, so that a mistake in it costs no start. */
    RoutesRun(Session session, Plan plan, List<String> target) {
        this.session = session;
        this.plan = plan;
        accept = plan.lock().map(file -> rewrite(target, file)).orElse("");
        locked = plan.lock().map(file -> LockFile.read(file, accept));
        locked.ifPresent(lock -> session.lockedBy(lock.release(), plan.lock().orElseThrow()));
        plan.lockToWrite().ifPresent(LockFile::requireReplaceable);
    }

    private static String rewrite(List<String> target, Path file) {
        List<String> words = new ArrayList<>(List.of("dispatchkit", "routes"));
        words.addAll(target);
        words.addAll(
                words.contains("--") ? words.indexOf("--") : words.size(), List.of("--write-lock", file.toString()));
        return Shell.viaMaven("lock").orElse(Shell.line(words));
    }

    Part judge(Site site, Headers usersHeaders, Consumer<String> out) throws InterruptedException {
        Client client = Inspector.patient(session.client(site));
        Secrets secrets = session.secrets(site);
        Inspector inspector = session.await(site, client, Inspector.LISTING, answer -> Inspector.from(client, answer));
        plan.asks().forEach(asked -> out.accept(secrets.scrub(Ask.about(inspector, asked, usersHeaders))));
        Survey survey = new Survey(inspector);
        plan.lockToWrite()
                .ifPresent(file ->
                        LockFile.write(file, survey.entries(), inspector.setup().versions()));
        Optional<Upgrade> upgrade = locked.map(lock -> new Upgrade(lock, inspector.setup(), survey.entries()));
        Optional<Comparison> comparison = upgrade.map(lock -> new Comparison(lock.entries(), survey.entries()));
        List<CaseResult> all = Stream.concat(
                        comparison.stream().flatMap(found -> found.cases().stream()), survey.findings().stream())
                .toList();
        List<RouteMap.Row> rows = comparison
                .map(Comparison::rows)
                .orElseGet(() -> Comparison.inOrder(survey.entries()).stream()
                        .map(RouteMap.Row::unchanged)
                        .toList());
        return new Part(
                secrets.scrub(inspector.implementation()),
                "",
                session.select(all, CaseResult::id),
                all.stream().map(CaseResult::id).toList(),
                List.of(),
                upgrade.map(Upgrade::notices).orElse(List.of()),
                new RouteMap(rows, accept),
                inspector.setup());
    }
}
