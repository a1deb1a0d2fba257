package dev.dispatchkit.ci.mutation;

import dev.dispatchkit.fixture.spring.FixtureApplication;
import dev.dispatchkit.suite.check.catalog.Catalog;
import dev.dispatchkit.suite.check.rule.Case;
import dev.dispatchkit.suite.check.rule.Profile;
import dev.dispatchkit.suite.check.runner.Arrival;
import dev.dispatchkit.suite.check.runner.Fixture;
import dev.dispatchkit.suite.check.runner.Runner;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.Tls;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.result.CaseResult;
import dev.dispatchkit.suite.core.result.Outcome;
import jakarta.servlet.ServletRequestEvent;
import jakarta.servlet.ServletRequestListener;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The Spring fixture, running in this JVM, and the suite's view of it. */
final class Subject implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final AtomicInteger inFlight = new AtomicInteger();
    private final ConfigurableApplicationContext context;
    private final Client client;

    Subject(Setup setup) {
        SpringApplication application = new SpringApplication(FixtureApplication.class);
        application.addInitializers(starting -> starting.getBeanFactory().registerSingleton("setup", setup));
        application.addInitializers(starting -> starting.getBeanFactory()
                .registerSingleton("inFlight", new ServletRequestListener() {
                    @Override
                    public void requestInitialized(ServletRequestEvent event) {
                        inFlight.incrementAndGet();
                    }

                    @Override
                    public void requestDestroyed(ServletRequestEvent event) {
                        inFlight.decrementAndGet();
                    }
                }));
        context = application.run(
                "--server.port=0",
                "--server.address=127.0.0.1",
                "--server.shutdown=immediate",
                "--logging.level.root=off",
                "--spring.main.banner-mode=off");
        client = new Client(
                BaseUrl.parse("127.0.0.1:" + context.getEnvironment().getProperty("local.server.port")),
                Headers.NONE,
                TIMEOUT,
                Tls.standard());
    }

    Fixture fixture() throws InterruptedException {
        return Arrival.of(client, Fixture.ABOUT, Fixture::from, Duration.ZERO, () -> {});
    }

    /** The cases that a check without --start would run. */
    static List<Case> cases(Fixture fixture) {
        return Catalog.under(fixture.resolve(Optional.empty())).stream()
                .filter(one -> one.timing() == Case.Timing.ANY_TIME
                        && fixture.features().containsAll(one.needs()))
                // As tables are, they are sent without REST-Assured, which would take most of the time.
                .map(one -> one.origin() != Case.Origin.WRITTEN
                        ? one
                        : new Case(
                                one.id(),
                                one.rule(),
                                one.needs(),
                                one.timing(),
                                one.setUp(),
                                one.steps(),
                                one.control(),
                                Case.Origin.TABLED))
                .toList();
    }

    /** A case that neither passes nor is one of those that warn on Spring as released. */
    Optional<CaseResult> objection(List<Case> cases, Profile profile, Set<String> mayWarn) throws InterruptedException {
        Runner runner = Runner.onFixture(client, profile, Math.min(cases.size(), 3));
        AtomicReference<@Nullable CaseResult> first = new AtomicReference<>();
        runner.inParallel(cases, one -> {
            CaseResult result = first.get() == null ? runner.runInFull(one) : null;
            return result != null
                    && result.outcome() != Outcome.PASSED
                    && (result.outcome() != Outcome.WARNED || !mayWarn.contains(one.id()))
                    && first.compareAndSet(null, result);
        });
        return Optional.ofNullable(first.get());
    }

    /** Whether every request has left the container, after a moment's patience. One that spins never does. */
    boolean comesToRest() {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        while (inFlight.get() > 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(100_000);
        }
        return inFlight.get() <= 0;
    }

    @Override
    public void close() {
        context.close();
    }
}
