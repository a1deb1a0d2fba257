package dev.dispatchkit.cli.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.inspector.protocol.Edition;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.suite.app.Recording;
import dev.dispatchkit.suite.app.rules.RouteRule;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.app.send.Transport;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.client.NoAnswerException;
import dev.dispatchkit.suite.core.http.BaseUrl;
import dev.dispatchkit.suite.core.http.Exchange;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Records the replies that the suite's {@code ReplayTest} plays back. It is needed when the gate learns a new request. */
@Timeout(300)
@EnabledIfSystemProperty(named = "golden.write", matches = "true")
class RecordingIT {
    private static final Path RESOURCES = Path.of("../suite/src/test/resources");
    private static final String TOKEN = "secret-token";

    @TempDir
    Path folder;

    @Test
    void recordTheBankBeforeAndAfterItsChanges() throws Exception {
        Sample changed = SecurityIT.bank();
        SecurityIT.PLANTS.forEach(plant -> plant.edit().apply(changed));
        try (Running before = start(SecurityIT.bank());
                Running after = start(changed)) {
            Snapshot whole = record(before, "bank-before", Protocol.VERSION, Edition.WHOLE, Optional.empty());
            record(after, "bank-after", Protocol.VERSION, Edition.WHOLE, Optional.of(whole));
            Snapshot basic = record(before, "bank-before-basic", Protocol.VERSION, Edition.BASIC, Optional.empty());
            record(after, "bank-after-basic", Protocol.VERSION, Edition.BASIC, Optional.of(basic));

            Snapshot inVersion1 = record(before, "bank-before-protocol-1", 1, Edition.BASIC, Optional.empty());
            assertThat(inVersion1.routes()).isEqualTo(basic.routes());
        }
    }

    private Running start(Sample sample) throws Exception {
        return sample.withFixture().run(folder, Map.of("DISPATCHKIT_TOKEN", TOKEN));
    }

    private static Snapshot record(Running app, String name, int version, Edition edition, Optional<Snapshot> lock)
            throws Exception {
        Client client = InspectorClient.patient(app.client());
        Recording recording = Recording.of(new Transport() {
            @Override
            public BaseUrl base() {
                return client.base();
            }

            @Override
            public Exchange send(Request request, byte[] body) throws NoAnswerException {
                Headers headers = request.headers()
                        .mapValues(line ->
                                line.name().equals(Protocol.VERSION_HEADER) ? String.valueOf(version) : line.value());
                return client.sendInBulk(request.with(headers).header(Protocol.TOKEN_HEADER, TOKEN));
            }
        });
        Snapshot snapshot =
                recording.collect(lock, RouteRule.read(RESOURCES.resolve("release-0.2.0/bank.rules")), edition);
        recording.save(Files.createDirectories(RESOURCES.resolve("recordings")).resolve(name + ".json.gz"));
        return snapshot;
    }
}
