package dev.dispatchkit.archetype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A generated project as a team would run it: from its jar, with settings beside it, over TLS behind nginx. */
record Production(Path project) {
    private static final int DOWNLOAD_BYTES = 24 << 20;
    private static final int CLIENTS = 16;

    private static final String ROUTES = """
            package com.my_shop;

            import dev.dispatchkit.runtime.annotation.*;
            import dev.dispatchkit.runtime.http.*;
            import java.nio.file.*;

            @RestController
            class Shop {
                record Order(String item, int count) {}

                @PostMapping("/orders")
                String order(Order order, jakarta.servlet.http.HttpServletRequest request) {
                    return order + " " + request.getRequestURL() + " " + new org.bouncycastle.crypto.digests.SHA256Digest().getAlgorithmName();
                }

                @GetMapping("/download")
                Resource download() {
                    return new FileSystemResource(Path.of("large.bin"));
                }

                @PostMapping("/work/{id}")
                String work(@PathVariable String id) throws Exception {
                    Files.createFile(Path.of("accepted", id));
                    Thread.sleep(200);
                    return id;
                }
            }
            """;

    private static final String NGINX = """
            daemon off; master_process off; pid nginx.pid; error_log stderr;
            events {}
            http {
              access_log off;
              client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
              upstream app { server 127.0.0.1:%d; keepalive 8; }
              server {
                listen 127.0.0.1:%d ssl; ssl_certificate cert.pem; ssl_certificate_key key.pem;
                location / {
                  proxy_pass https://app; proxy_http_version 1.1; proxy_set_header Connection "";
                  proxy_ssl_verify on; proxy_ssl_trusted_certificate cert.pem; proxy_ssl_name localhost;
                  proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for; proxy_set_header X-Forwarded-Proto $scheme;
                  proxy_set_header X-Forwarded-Host shop.example;
                }
              }
            }
            """;

    void addRoutesAndASignedDependency() throws IOException {
        Files.writeString(project.resolve("src/main/java/com/my_shop/Shop.java"), ROUTES);
        edit("src/main/java/com/my_shop/App.java", "new NoteAdvice()", "new NoteAdvice(), new Shop()");
        edit(
                "pom.xml",
                "<dependencies>",
                "<dependencies><dependency><groupId>org.bouncycastle</groupId><artifactId>bcprov-jdk18on</artifactId><version>1.87</version></dependency>");
    }

    private void edit(String file, String old, String replacement) throws IOException {
        Files.writeString(
                project.resolve(file), Files.readString(project.resolve(file)).replace(old, replacement));
    }

    void servesBehindNginxAndStopsUnderLoad() throws Exception {
        String nginx = installed("nginx");
        Path home = Files.createDirectories(project.resolve("run/accepted")).getParent();
        assertThat(start(
                                home,
                                "keys",
                                installed("openssl")
                                        + " req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:127.0.0.1 -keyout key.pem -out cert.pem")
                        .waitFor())
                .isZero();
        byte[] large = new byte[DOWNLOAD_BYTES];
        new Random(1).nextBytes(large);
        Files.write(home.resolve("large.bin"), large);
        int port = freePort();
        int front = freePort();
        Files.writeString(home.resolve("nginx.conf"), NGINX.formatted(port, front));
        Files.writeString(project.resolve("target/application.properties"), """
                server.address=127.0.0.1
                server.port=%d
                server.ssl.certificate=cert.pem
                server.ssl.certificate-private-key=key.pem
                server.forward-headers-strategy=native
                """.formatted(port));
        // The heap could not hold the download.
        Process app = start(home, "app", "java -Xmx24m -XX:TieredStopAtLevel=1 -jar ../target/shop.jar");
        Process proxy = start(home, "nginx", nginx + " -p . -c nginx.conf");
        try {
            Visitor visitor = new Visitor(trusting(home.resolve("cert.pem")), "https://127.0.0.1:" + front);
            visitor.awaitReadiness(app, home.resolve("app.log"));
            assertThat(visitor.post("/orders", "item=t%C3%A9&count=2").body())
                    .isEqualTo("Order[item=té, count=2] https://shop.example/orders SHA-256");
            assertThat(Arrays.mismatch(visitor.download("X-Whole", "yes"), large))
                    .isEqualTo(-1);
            assertThat(visitor.download("Range", "bytes=1000-1009")).isEqualTo(Arrays.copyOfRange(large, 1000, 1010));
            Set<String> answered = stopUnderLoad(visitor, app);
            assertThat(home.resolve("accepted").toFile().list()).containsExactlyInAnyOrderElementsOf(answered);
            assertThat(home.resolve("app.log"))
                    .content()
                    .contains("Listening on port")
                    .doesNotContain("ERROR", "WARN");
        } finally {
            app.destroyForcibly().waitFor();
            proxy.destroyForcibly().waitFor();
        }
    }

    /** Gives the requests that got their answer. Each client goes on until it is turned away. */
    private static Set<String> stopUnderLoad(Visitor visitor, Process app) throws Exception {
        Set<String> answered = ConcurrentHashMap.newKeySet();
        CountDownLatch busy = new CountDownLatch(3 * CLIENTS);
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<Future<Integer>> refusals = IntStream.range(0, CLIENTS)
                    .mapToObj(client -> clients.submit(() -> {
                        while (true) {
                            HttpResponse<String> answer = visitor.post("/work/" + UUID.randomUUID(), "");
                            if (answer.statusCode() != 200) {
                                return answer.statusCode();
                            }
                            answered.add(answer.body());
                            busy.countDown();
                        }
                    }))
                    .toList();
            assertThat(busy.await(60, TimeUnit.SECONDS)).isTrue();
            app.destroy();
            for (Future<Integer> refusal : refusals) {
                assertThat(refusal.get(60, TimeUnit.SECONDS)).isIn(502, 503);
            }
            assertThat(app.waitFor(60, TimeUnit.SECONDS)).isTrue();
            return answered;
        } finally {
            clients.shutdownNow();
        }
    }

    private record Visitor(HttpClient client, String origin) {
        private HttpRequest.Builder to(String path) {
            return HttpRequest.newBuilder(URI.create(origin + path)).timeout(Duration.ofSeconds(60));
        }

        void awaitReadiness(Process app, Path log) throws Exception {
            for (int attempt = 0; !isReady(); attempt++) {
                assertThat(app.isAlive() && attempt < 300)
                        .as(Files.readString(log))
                        .isTrue();
                Thread.sleep(200);
            }
        }

        private boolean isReady() {
            return client.sendAsync(to("/actuator/health/readiness").build(), HttpResponse.BodyHandlers.discarding())
                    .handle((answer, failure) -> failure == null && answer.statusCode() == 200)
                    .join();
        }

        HttpResponse<String> post(String path, String form) throws Exception {
            return client.send(
                    to(path).header("Content-Type", "application/x-www-form-urlencoded")
                            .POST(HttpRequest.BodyPublishers.ofString(form))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
        }

        byte[] download(String header, String value) throws Exception {
            return client.send(to("/download").header(header, value).build(), HttpResponse.BodyHandlers.ofByteArray())
                    .body();
        }
    }

    private static HttpClient trusting(Path certificate) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setCertificateEntry(
                "own",
                CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(certificate))));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return HttpClient.newBuilder()
                .sslContext(tls)
                .version(HttpClient.Version.HTTP_1_1)
                .build();
    }

    private static Process start(Path home, String name, String command) throws IOException {
        String[] words = command.split(" ");
        words[0] = words[0].equals("java") ? System.getProperty("java.home") + "/bin/java" : words[0];
        return new ProcessBuilder(words)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve(name + ".log").toFile())
                .start();
    }

    private static String installed(String program) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent(), program + " is not installed");
        return found.get().toString();
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }
}
