package dev.dispatchkit.archetype;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.options.Option;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Really generates and builds. {@code -Darchetype.all} takes every combination in place of a covering few, and {@code -Dgolden.write} records their locks anew. */
class GeneratedProjectIT {
    @TempDir
    static Path folder;

    static Workshop workshop;

    @BeforeAll
    static void install() throws IOException {
        workshop = new Workshop(folder);
    }

    @AfterAll
    static void unlink() throws IOException {
        workshop.unlink();
    }

    static Stream<String> combinations() {
        return Boolean.getBoolean("archetype.all")
                ? Stream.of("dispatchkit ", "spring-boot ")
                        .flatMap(framework -> Stream.of("tomcat jar", "tomcat war", "jetty jar", "jetty war")
                                .map(framework::concat))
                : Stream.of("dispatchkit tomcat jar", "spring-boot jetty jar");
    }

    @ParameterizedTest
    @MethodSource("combinations")
    void passesItsGateAndFailsItForEachRegression(String combination) throws Exception {
        String[] choice = combination.split(" ");
        String name = String.join("-", choice);
        Path project = workshop.project(name);
        workshop.generate(
                        name,
                        combination.equals("dispatchkit tomcat jar")
                                ? new String[0]
                                : new String[] {
                                    "-Dframework=" + choice[0], "-Dcontainer=" + choice[1], "-Dpackaging=" + choice[2]
                                })
                .succeeded();
        assertThat(project.resolve("src/test/java/com/my_shop/AppTest.java")).exists();
        assertThat(project.resolve("Dockerfile"))
                .content()
                .contains("COPY target/" + name + "." + choice[2], "USER 10001");
        assertThat(project.resolve(".gitlab-ci.yml"))
                .content()
                .contains("merge_request_event", "DISPATCHKIT_REPOSITORY")
                .doesNotContain("no repository\n");
        assertThat(project.resolve(".gitignore")).content().contains("target/");
        assertThat(project.resolve("README.md"))
                .content()
                .startsWith("# " + name + "\n")
                .contains("\n## The gate\n")
                .doesNotContain("$", "#if");
        assertThat(project.resolve("pom.xml"))
                .content()
                .contains("${dispatchkit.version}")
                .doesNotContain("@", "#", "\r");
        assertThat(project.resolve(".github/workflows/release-gate.yml"))
                .content()
                .contains("${{ !cancelled() }}", "run: mvn --batch-mode verify");

        if (Boolean.getBoolean("golden.write")) {
            workshop.maven(project, "dispatchkit:lock", "-DskipTests").succeeded();
            String lock = Files.readString(project.resolve("dispatchkit.lock"))
                    .replace("writtenBy: " + Workshop.VERSION, "writtenBy: @project.version@")
                    .replace("com.my_shop", "PACKAGE");
            if (choice[2].equals("jar")) {
                Files.writeString(
                        Path.of("src/main/resources/archetype-resources/locks", choice[0] + "-" + choice[1] + ".lock"),
                        lock);
            }
            return;
        }
        assertThat(workshop.maven(project, "verify").succeeded().output().lines())
                .hasSizeLessThan(250);
        assertThat(project.resolve("target/dispatchkit/summary.md"))
                .content()
                .contains("GREEN", "all matching the lock", "| probe |", "| cors |")
                .containsIgnoringCase(combination.matches("dispatchkit .* war") ? "tomcat" : choice[1]);
        Path packaged = project.resolve("target/" + name + "." + choice[2]);
        try (ZipFile archive = new ZipFile(packaged.toFile())) {
            assertThat(archive.stream().map(ZipEntry::getName))
                    .anyMatch(entry -> entry.endsWith("com/my_shop/App.class"))
                    .noneMatch(entry -> entry.matches(".*dispatchkit.(fixture|suite).*"))
                    .noneMatch(entry -> entry.matches("WEB-INF/lib/(tomcat-embed-core|jetty-server).*"));
        }
        if (choice[2].equals("jar")) {
            serves(packaged);
        }

        edit(
                project,
                "NoteController",
                "private Note find(",
                "@GetMapping(\"/admin/count\") String count() { return \"1\"; } private Note find(");
        renameController(project);
        assertThat(workshop.maven(project, "verify", "-Ddispatchkit.only=routes")
                        .succeeded()
                        .output())
                .contains(
                        "2 compatible changes",
                        "GET /admin/count is new",
                        "renamed from NoteController.",
                        "To bring the lock up to date:  mvn dispatchkit:lock");

        edit(project, "NotesApi", ".eTag(note.tag())", "");
        edit(
                project,
                "NotesApi",
                "String text, int revision",
                "String text, @com.fasterxml.jackson.annotation.JsonProperty(\"version\") int revision");
        edit(
                project,
                "NotesApi",
                "@RequestBody String text,",
                "@RequestBody String text, @"
                        + (choice[0].equals("spring-boot") ? "org.springframework.web.bind" : "dev.dispatchkit.runtime")
                        + ".annotation.RequestParam String author,");
        edit(project, "App", "\"/admin/**\"", "\"/admin/*\"");
        edit(project, "NoteAdvice", "status(404)", "status(500)");
        Workshop.Build red = workshop.maven(project, "verify", "-Ddispatchkit.only=routes");
        assertThat(red.exit()).isNotZero();
        assertThat(red.output())
                .contains(
                        "DELETE /admin/notes/{id} now lets anyone in, where it gave 403 by AdminKey",
                        "breaks '/admin/**: refuses anonymous'",
                        "GET /notes/welcome no longer has an ETag that revalidates with 304",
                        "no longer returns revision",
                        "PUT /notes/{id} consumes text/plain now requires the parameter author",
                        "NoSuchNote, thrown at",
                        "To accept these changes:  mvn dispatchkit:lock")
                .doesNotContain("\tat dev.dispatchkit");
    }

    private static void renameController(Path project) throws IOException {
        Path sources = project.resolve("src/main/java/com/my_shop");
        Files.move(sources.resolve("NoteController.java"), sources.resolve("NotesApi.java"));
        try (Stream<Path> files = Files.list(sources)) {
            for (Path file : files.toList()) {
                Files.writeString(file, Files.readString(file).replace("NoteController", "NotesApi"));
            }
        }
    }

    @Test
    void isRedOnceAnOpenControllerIsAddedUntilTheLockIsWritten() throws Exception {
        workshop.generate("grown").succeeded();
        Path project = workshop.project("grown");
        Files.writeString(project.resolve("src/main/java/com/my_shop/Health.java"), """
                package com.my_shop;

                import dev.dispatchkit.runtime.annotation.*;

                @RestController
                class Health {
                    @GetMapping("/health")
                    String up() {
                        return "up";
                    }
                }
                """);
        Path app = project.resolve("src/main/java/com/my_shop/App.java");
        Files.writeString(app, Files.readString(app).replace("new NoteAdvice()", "new NoteAdvice(), new Health()"));
        assertThat(workshop.maven(project, "dispatchkit:gate").output())
                .contains("grown.jar is missing, or older than the source", "BUILD FAILURE");
        assertThat(workshop.maven(project, "verify", "-Ddispatchkit.only=routes")
                        .output())
                .contains(
                        "GET /health is new, and goes to Health.up",
                        "To accept these changes:  mvn dispatchkit:lock",
                        "BUILD FAILURE");
        assertThat(workshop.maven(project, "dispatchkit:gate", "-DskipTests")
                        .succeeded()
                        .output())
                .contains("Skipped.");
        workshop.maven(project, "dispatchkit:lock").succeeded();
        workshop.maven(project, "verify", "-Ddispatchkit.only=routes").succeeded();
    }

    @Test
    void inABuildOfSeveralModulesALibraryIsSkippedAndTheRemedyWorksAtTheRoot() throws Exception {
        workshop.generate("web").succeeded();
        Path root = Files.createDirectory(workshop.project("modules"));
        Path web = Files.move(workshop.project("web"), root.resolve("web"));
        String pom = "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><version>1</version>%s</project>";
        Files.writeString(
                root.resolve("pom.xml"),
                pom.formatted(
                        "<artifactId>root</artifactId><packaging>pom</packaging><modules><module>core</module><module>web</module></modules>"));
        Files.writeString(
                Files.createDirectory(root.resolve("core")).resolve("pom.xml"),
                pom.formatted("<artifactId>core</artifactId>"));
        Path app = web.resolve("src/main/java/com/my_shop/App.java");
        Files.writeString(
                app,
                Files.readString(app)
                        .replaceFirst("void main\\(.*\\{", "$0 if (!args[0].equals(\"--profiles=test,ci\")) return;"));
        Files.delete(web.resolve("dispatchkit.lock"));
        String gate = "dev.dispatchkit:dispatchkit-maven-plugin:" + Workshop.VERSION + ":gate";
        String arguments = "-Ddispatchkit.arguments=--profiles=test,ci";

        String red = workshop.maven(root, "package", gate).output();
        assertThat(red).contains("Skipped: this project builds no application", "There is no lock", "BUILD FAILURE");
        String[] remedy =
                (red.replaceFirst("(?s).*?Write it with:  mvn ([^\n]*).*", "$1") + " " + arguments).split(" ");
        workshop.maven(root, remedy).succeeded();
        assertThat(web.resolve("dispatchkit.lock")).exists();

        // Only the JVM that the plugin starts gets the option.
        Path own = web.resolve("pom.xml");
        Files.writeString(
                own,
                Files.readString(own)
                        .replaceFirst(
                                "(?s)dispatchkit-maven-plugin.*?</version>",
                                "$0<configuration><environment><JAVA_TOOL_OPTIONS>-XX:+NoSuchOption</JAVA_TOOL_OPTIONS></environment></configuration>"));
        assertThat(workshop.maven(root, remedy).output())
                .contains("NoSuchOption", "There is no verdict", "BUILD FAILURE")
                .doesNotContain("The lock is written");
    }

    @Test
    void thePluginJudgesOnlyACurrentBuildAndRunsEachOfItsOptionsOnItsToolchain() throws Exception {
        workshop.generate("options").succeeded();
        Path project = workshop.project("options");
        workshop.maven(project, "package", "-Dmaven.test.skip", "-Dproject.build.outputTimestamp=2020-01-01T00:00:00Z")
                .succeeded();
        workshop.maven(project, "dispatchkit:gate", "-Ddispatchkit.only=routes").succeeded();
        edit(project, "NoteAdvice", "status(404)", "status(410)");
        assertThat(workshop.maven(project, "compile", "dispatchkit:gate").output())
                .contains("options.jar is missing, or older than the source", "BUILD FAILURE");

        PluginOptions plugin = new PluginOptions(workshop, project);
        plugin.useToolchain();
        plugin.makeCertificate();
        Files.writeString(project.resolve("api.yml"), "openapi: 3.0.0\npaths: {'/notes/{id}': {get: {}}}\n");
        List<String> shared = List.of(
                "app=target/options.jar",
                "lock=other.lock",
                "arguments=--admin.key=k",
                "as=admin=X-Admin-Key: k",
                "login=again=echo X-Admin-Key: k",
                "fetch",
                "params=id=welcome",
                "excludes=/notes/other",
                "requests=dispatchkit.http",
                "rules=dispatchkit.rules",
                "no-binding",
                "header=X-Tenant: a",
                "timeout=30",
                "wait=60",
                "rate=5000",
                "baseline=baseline.txt");
        BiFunction<List<String>, List<String>, String[]> both =
                (one, other) -> Stream.concat(one.stream(), other.stream()).toArray(String[]::new);
        Files.writeString(project.resolve("empty.yml"), "");
        plugin.run(
                        "lock",
                        both.apply(
                                shared,
                                List.of(
                                        "insecure",
                                        "paths=paths.txt",
                                        "openapi=api.yml",
                                        "profile=spring-7",
                                        "config=empty.yml")))
                .succeeded();
        plugin.run(
                        "gate",
                        both.apply(
                                shared,
                                List.of(
                                        "only=routes",
                                        "exact",
                                        "strict",
                                        "jobs=2",
                                        "shard=1/1",
                                        "verbose",
                                        "report-dir=out",
                                        "write-baseline=new.txt",
                                        "full",
                                        "all-combinations",
                                        "cacert=cert.pem",
                                        "cert=cert.pem",
                                        "key=key.pem")))
                .succeeded();
        assertThat(project.resolve("out/summary.md")).content().contains("all matching the lock");
        assertThat(project.resolve("new.txt")).exists();
        assertThat(plugin.run("gate", "against=target/options.jar", "no-dry-run", "only=routes", "config=empty.yml")
                        .output())
                .contains("all matching target/options.jar");
        assertThat(plugin.run("gate", "role=ADMIN").output()).contains("--role needs Spring Security");
        assertThat(plugin.run("gate", "skip").succeeded().output()).contains("Skipped.");
        int port = Production.freePort();
        plugin.run(
                        "check",
                        "url=127.0.0.1:" + port,
                        "start=" + String.join(" ", PluginOptions.serving(port)),
                        "core",
                        "only=not-found")
                .succeeded();
        Stream.of("dispatchkit.yml", "dispatchkit.rules", "dispatchkit.http")
                .forEach(name -> project.resolve(name).toFile().delete());
        plugin.lockWithToken("lock=deployed.lock").succeeded();

        assertThat(project.resolve("deployed.lock")).content().contains("dry-runs");
        assertThat(plugin.calls())
                .containsOnlyOnce(PluginOptions.TOKEN)
                .contains("token=" + PluginOptions.TOKEN + " colour=blue");
        assertThat(Stream.of(Option.values())
                        .filter(option -> option.maven().isPresent()
                                && option != Option.TOKEN
                                && option != Option.URL
                                && option != Option.ARGUMENTS)
                        .map(option -> option.flag() + "="))
                .allMatch(plugin.calls()::contains);
    }

    @Test
    void goesToProductionWithASignedDependency() throws Exception {
        workshop.generate("shop").succeeded();
        Production production = new Production(workshop.project("shop"));
        production.addRoutesAndASignedDependency();
        workshop.maven(workshop.project("shop"), "package", "-Dmaven.test.skip").succeeded();
        production.servesBehindNginxAndStopsUnderLoad();
    }

    /** What the first release generated: its gate is a JUnit test. */
    @Test
    void aProjectOfAnEarlierReleaseStillVerifies() throws Exception {
        Path project = workshop.copy(Path.of("src/test/released"), "released");
        Path pom = project.resolve("pom.xml");
        Files.writeString(pom, Files.readString(pom).replaceFirst("(?<=<dispatchkit.version>)[^<]*", Workshop.VERSION));
        workshop.maven(project, "verify").succeeded();
        assertThat(project.resolve("target/dispatchkit/check/summary.md"))
                .content()
                .contains("GREEN");
    }

    @Test
    void interactiveModeAsksForTheFrameworkAndTheFirstCheckOfAPortSaysWhatToWrite() throws Exception {
        assertThat(workshop.generateByAsking("asked", "\n\nport\n\n\n")
                        .succeeded()
                        .output())
                .contains("Define value for property 'framework'");

        Workshop.Build red =
                workshop.maven(workshop.project("asked"), "verify", "-Dfixture.port=" + Production.freePort());

        assertThat(red.output())
                .contains(
                        "GET /conformance/matching/patterns/literal/plain (plain)",
                        "Port next: ",
                        "RED on the core",
                        "BUILD FAILURE")
                .doesNotContain("load balancer");
    }

    @Test
    void namesAPropertyThatIsWrong() throws Exception {
        Workshop.Build build = workshop.generate(
                "wrong", "-Dframework=struts", "-Dpackage=com.my-shop", "-Drepository=https://me:secret@example.org");
        assertThat(build.exit()).isNotZero();
        assertThat(build.output())
                .contains(
                        "-Drepository takes the URL",
                        "-Dframework takes dispatchkit or spring-boot or port, and not 'struts'",
                        "'com.my-shop' is not a Java package");
    }

    private static void serves(Path jar) throws Exception {
        int port = Production.freePort();
        Process server = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "-jar",
                        jar.toString(),
                        "--server.port=" + port,
                        "--server.address=127.0.0.1")
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            String note = "http://127.0.0.1:" + port + "/notes/welcome";
            assertThat(status(server, HttpRequest.newBuilder(URI.create(note)).header("If-None-Match", "\"1\"")))
                    .isEqualTo(304);
            HttpRequest.Builder write = HttpRequest.newBuilder(URI.create(note))
                    .header("If-Match", "\"1\"")
                    .header("Content-Type", "text/plain")
                    .PUT(HttpRequest.BodyPublishers.ofString("new"));
            assertThat(List.of(status(server, write), status(server, write))).containsExactly(200, 412);
            assertThat(status(server, HttpRequest.newBuilder(URI.create(note + "-not"))))
                    .isEqualTo(404);
            assertThat(status(server, HttpRequest.newBuilder(URI.create(note).resolve("/conformance/about"))))
                    .isEqualTo(404);
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private static int status(Process server, HttpRequest.Builder request) throws Exception {
        for (int attempt = 0; ; attempt++) {
            try {
                return HttpClient.newHttpClient()
                        .send(request.timeout(Duration.ofSeconds(30)).build(), HttpResponse.BodyHandlers.discarding())
                        .statusCode();
            } catch (ConnectException e) {
                assertThat(server.isAlive() && attempt < 300)
                        .as("the server is still starting")
                        .isTrue();
                Thread.sleep(200);
            }
        }
    }

    private static void edit(Path project, String type, String text, String other) throws IOException {
        Path file = project.resolve("src/main/java/com/my_shop/" + type + ".java");
        assertThat(file).content().contains(text);
        Files.writeString(file, Files.readString(file).replace(text, other));
    }
}
