package dev.dispatchkit.cli;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.cli.Servers.start;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.fixture.reference.ReferenceFixture;
import dev.dispatchkit.runtime.application.Application;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Deployments as they are: TLS with a private CA, gzip, a path, a login, replicas, and plain files. */
@Timeout(180)
class NginxIT {
    private static final String CONFIGURATION = """
        daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
        http {
          access_log off; gzip on; gzip_min_length 1; gzip_types *; gzip_vary on;
          client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
          upstream replicas { server 127.0.0.1:%1$d; server 127.0.0.1:%2$d; }
          server {
            listen 127.0.0.1:%3$d ssl; ssl_certificate ca.pem; ssl_certificate_key key.pem; root site;
                ssl_client_certificate clients.pem; ssl_verify_client optional;
                location /mutual/ { if ($ssl_client_verify != SUCCESS) { return 403; } return 204; }
                location /named/ { if ($ssl_server_name != localhost) { return 421; } return 204; }
            location /shop/ { proxy_pass http://127.0.0.1:%4$d; proxy_http_version 1.1; proxy_set_header Host $http_host; }
            location /merged/ { proxy_pass http://127.0.0.1:%1$d/; proxy_http_version 1.1; proxy_set_header Host $http_host; }
                location /balanced/ { proxy_pass http://replicas/; }
            location /private/ { if ($http_authorization != "Bearer letmein") { return 401; } proxy_pass http://127.0.0.1:%1$d/; }
          }
        }
        """;

    @TempDir
    static Path folder;

    static List<Application> servers = List.of();
    static Process nginx;
    static String url;
    static Path ca;

    @BeforeAll
    static void startAll() throws Exception {
        String program = Cli.installed("nginx").toString();
        Cli.installed("openssl");
        servers = List.of(
                start(),
                start(),
                ReferenceFixture.application().run("--server.port=0", "--server.servlet.context-path=/shop"));
        int port = Cli.freePort();
        url = "https://127.0.0.1:" + port;
        ca = folder.resolve("ca.pem");
        Cli.exec(
                        folder,
                        Map.of(),
                        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out ca.pem"
                                .split(" "))
                .ends(0);
        Cli.exec(folder, Map.of(), "sh", "-ec", """
    openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=rsa -keyout rsa.key -out rsa.pem
    openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=ec -keyout ec.key -out ec.pem
    cat rsa.pem ec.pem > clients.pem
    cat ec.key ec.pem > both.pem
    for kind in rsa ec; do openssl pkey -traditional -in $kind.key -out old-$kind.key; done
    openssl pkcs12 -export -in rsa.pem -inkey rsa.key -passout pass: -out open.p12
    openssl pkcs12 -export -in rsa.pem -inkey rsa.key -passout pass:closed -out closed.p12
    """).ends(0);
        Files.writeString(
                Files.createDirectory(folder.resolve("site")).resolve("index.html"), "<p>page</p>".repeat(50));
        Files.writeString(
                folder.resolve("nginx.conf"),
                CONFIGURATION.formatted(
                        servers.get(0).port(),
                        servers.get(1).port(),
                        port,
                        servers.get(2).port()));
        nginx = new ProcessBuilder(program, "-p", ".", "-c", "nginx.conf")
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        run("probe", url, "--cacert", ca, "--wait", "20", "--only", "probe/plain-get")
                .ends(0);
    }

    @AfterAll
    static void stopAll() throws InterruptedException {
        servers.forEach(Application::close);
        if (nginx != null) {
            nginx.destroy();
            nginx.waitFor();
        }
    }

    @Test
    void trustsAPrivateCaOnlyWhenItIsToldTo() {
        run("check", url + "/shop").refuses("For a private CA, pass its certificate with --cacert");
        run("check", url.replace("127.0.0.1", "localhost") + "/shop", "--cacert", ca)
                .refuses("TLS failed");
        run("check", url + "/shop", "--cacert", folder.resolve("nginx.conf")).refuses("holds no X.509 certificate");
        run("check", url + "/shop", "--insecure", "--only", "not-found/head").ends(0);
    }

    @Test
    void behindItOnlyWhatItChangesFails() {
        String out = run(
                        "check",
                        url + "/shop/",
                        "--cacert",
                        ca,
                        "--only",
                        "conditional/r*,conditional/f*,interceptors,not-found,views,resources,cors")
                .ends(1);
        assertThat(out.lines().filter(line -> line.startsWith("FAILED")))
                .singleElement()
                .asString()
                .contains("conditional/repeated-header");
    }

    @Test
    void aRewrittenPathIsOneCauseUntilProxyPassHasNoPath() {
        String only = "matching/encoded-*,matching/variable*,matching/path-parameters,matching/doubled-slash";
        assertThat(run("check", url + "/merged", "--cacert", ca, "--only", only)
                        .ends(1)
                        .lines()
                        .filter(line -> line.matches("(CAUSE|FAILED|  remedy) .*")))
                .satisfiesExactly(
                        line -> assertThat(line).contains("rewrites the path"),
                        line -> assertThat(line).startsWith("FAILED"),
                        line -> assertThat(line).contains("give proxy_pass no path"));
        run("check", url + "/shop", "--cacert", ca, "--only", only).ends(0);
    }

    @Test
    void aLoginIsNamedAndAHeaderPassesIt() {
        run("check", url + "/private", "--cacert", ca).refuses("A login blocks the fixture");
        run(
                        "check",
                        url + "/private",
                        "--cacert",
                        ca,
                        "--header",
                        "Authorization: Bearer letmein",
                        "--only",
                        "interceptors/pre-in-order")
                .ends(0);
    }

    @Test
    void tracesLostAmongReplicasAreOneCause() {
        assertThat(run("check", url + "/balanced", "--cacert", ca, "--only", "interceptors")
                        .ends(2))
                .contains("CAUSE   Some traces were lost", " 0 failed");
    }

    @Test
    void itsOwnFilesBreakOneRule() {
        String out =
                run("probe", url + "/index.html", "--cacert", ca, "--verbose").ends(1);
        assertThat(out).contains("passed  probe/compressed-tag-revalidates/:index.html");
        assertThat(out.lines().filter(line -> line.startsWith("failed ")))
                .containsExactly("failed  probe/allow-on-405/:index.html  expected a header Allow but got no Allow");
    }

    @Test
    void showsAClientCertificateInEachCommonFormAndNamesAHostWithNoDot() throws Exception {
        Path paths = Files.writeString(folder.resolve("mutual.txt"), "/mutual/ 204\n/named/ 204");
        Function<String, Object[]> with = files -> Stream.concat(
                        Stream.<Object>of(
                                "probe",
                                url.replace("127.0.0.1", "localhost"),
                                "--insecure",
                                "--paths",
                                paths,
                                "--only",
                                "probe/listed-status"),
                        Stream.of(files.split(" "))
                                .filter(word -> !word.isEmpty())
                                .map(word -> word.startsWith("--") ? word : folder.resolve(word)))
                .toArray();

        assertThat(run(with.apply("")).ends(1)).contains("status 403", "1 passed");
        for (String files : List.of(
                "--cert both.pem",
                "--cert rsa.pem --key rsa.key",
                "--cert rsa.pem --key old-rsa.key",
                "--cert ec.pem --key old-ec.key",
                "--cert open.p12")) {
            run(with.apply(files)).ends(0);
        }
        run(with.apply("--cert closed.p12")).refuses("needs a password");
        run(with.apply("--cert rsa.pem")).refuses("Name the file that does with --key");
        run(with.apply("--cert ec.pem --key key.pem")).refuses("is not that of the first certificate");
    }
}
