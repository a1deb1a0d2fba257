package dev.dispatchkit.runtime.application;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.RestController;
import jakarta.servlet.http.HttpServletRequest;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("server")
class TlsTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void makeKeys() throws Exception {
        String request = "req -x509 -nodes -days 1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -newkey ";
        for (String command : List.of(
                request + "rsa:2048 -keyout rsa.key -out rsa.crt",
                request + "ec -pkeyopt ec_paramgen_curve:P-256 -keyout ec.key -out ec.crt",
                request + "ec -pkeyopt ec_paramgen_curve:P-256 -keyout other.key -out other.crt",
                "rsa -traditional -in rsa.key -out rsa-old.key",
                "ec -in ec.key -out ec-old.key",
                "pkcs8 -topk8 -in ec.key -out ec-sealed.key -passout pass:secret",
                "pkcs12 -export -inkey ec.key -in ec.crt -name web -out ec.p12 -passout pass:secret")) {
            Process openssl = new ProcessBuilder(("openssl " + command).split(" "))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String said = new String(openssl.getInputStream().readAllBytes(), UTF_8);
            assertThat(openssl.waitFor()).as(said).isZero();
        }
        Files.writeString(
                folder.resolve("both.pem"),
                "\uFEFF"
                        + (Files.readString(folder.resolve("ec.key")) + Files.readString(folder.resolve("ec.crt")))
                                .replace("\n", "\r\n"));
    }

    @RestController
    static class Routes {
        @GetMapping("/")
        boolean secure(HttpServletRequest request) {
            return request.isSecure();
        }
    }

    private static Application start(String container, String settings) {
        return Served.on(container, new Routes())
                .run(Stream.of(settings.split(" "))
                        .map(one -> "--server.ssl." + one.replace("@", folder + "/"))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({
        "tomcat, rsa.crt, certificate=@rsa.crt certificate-private-key=@rsa.key",
        "jetty, rsa.crt, certificate=@rsa.crt certificate-private-key=file:@rsa-old.key",
        "undertow, ec.crt, certificate=@ec.crt certificate-private-key=@ec-old.key",
        "tomcat, ec.crt, certificate=@ec.crt certificate-private-key=@ec-sealed.key key-password=secret",
        "jetty, ec.crt, certificate=@both.pem certificate-private-key=@both.pem",
        "tomcat, ec.crt, key-store=@ec.p12 key-store-password=secret",
        "undertow, ec.crt, key-store=@ec.p12 key-store-password=secret key-alias=web"
    })
    void serves(String container, String trusted, String settings) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setCertificateEntry("server", Pem.certificates(Files.readString(folder.resolve(trusted)))[0]);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        try (Application application = start(container, settings)) {
            assertThat(HttpClient.newBuilder()
                            .sslContext(tls)
                            .build()
                            .send(
                                    HttpRequest.newBuilder(application.uri("/")).build(),
                                    HttpResponse.BodyHandlers.ofString())
                            .body())
                    .isEqualTo("true");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "enabled=true | TLS needs either",
                "certificate=@ec.crt | needs server.ssl.certificate-private-key too",
                "certificate=@absent certificate-private-key=@ec.key | No such file",
                "certificate=@ec.key certificate-private-key=@ec.crt | holds no PEM certificate",
                "certificate=@ec.crt certificate-private-key=@other.key | is not the key of the first certificate",
                "certificate=@ec.crt certificate-private-key=@rsa.key | is no EC key",
                "certificate=@ec.crt certificate-private-key=@ec-sealed.key | key-password is not set",
                "certificate=@ec.crt certificate-private-key=@ec-sealed.key key-password=wrong | does not open it",
                "key-store=@ec.p12 key-store-password=wrong | password was incorrect",
                "key-store=@ec.p12 key-store-password=secret key-alias=other | which are [web]"
            })
    void refusesWhatCouldNotServe(String settings, String cause) {
        assertThatThrownBy(() -> start("tomcat", settings))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining(cause);
    }
}
