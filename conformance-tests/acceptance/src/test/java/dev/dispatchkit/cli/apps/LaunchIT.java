package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import dev.dispatchkit.inspector.protocol.Protocol;
import dev.dispatchkit.suite.app.launch.App;
import dev.dispatchkit.suite.app.launch.Extent;
import dev.dispatchkit.suite.app.send.InspectorClient;
import dev.dispatchkit.suite.core.client.Client;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.report.JsonReport;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code --app} takes, how it fails, and what it leaves behind. */
@Timeout(300)
class LaunchIT {
    private static final Libraries WEB = Libraries.of(Libraries.NEWEST, "web");
    private static final String SOME = "routes,interceptors,not-found,exceptions,views/view-name,resources/file";

    @TempDir
    Path folder;

    @Test
    void theJarAloneGatesABootWarUnderItsOwnPathsAndLeavesNothingBehind() throws Exception {
        Path war = new Sample("Bare", WEB)
                .setting("server.servlet.context-path=/shop/")
                .setting("spring.mvc.servlet.path=/api")
                .setting("server.port=1")
                .bootWar(folder);
        byte[] built = Files.readAllBytes(war);
        Path home = Files.createDirectory(folder.resolve("home"));
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        Files.copy(Cli.JAR, home.resolve("dispatchkit.jar"));
        Files.writeString(home.resolve("paths.txt"), "/hello\n");
        String out = Cli.exec(
                        home,
                        Map.of(),
                        Cli.JAVA,
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + temporary,
                        "-jar",
                        "dispatchkit.jar",
                        "gate",
                        "--app",
                        war.toString(),
                        "--full",
                        "--verbose",
                        "--paths",
                        "paths.txt",
                        "--report-dir",
                        "reports",
                        "--",
                        "--db.password=hunter22")
                .ends(0);
        assertThat(out)
                .containsPattern("\nroutes +6 +6 +6 ")
                .containsPattern("\nprobe +57 +96 +29 ")
                .containsPattern("\nlifecycle +7 +8 +8 ");
        assertThat(home.resolve("reports/report.json"))
                .content()
                .contains("\"route\":\"GET /api/hello\"", "/shop/api/conformance/", "--db.password=[redacted]")
                .doesNotContain("hunter22");
        assertThat(war).hasBinaryContent(built);
        assertThat(temporary).isEmptyDirectory();
        assertThat(home.toFile().list()).containsExactlyInAnyOrder("dispatchkit.jar", "paths.txt", "reports");
    }

    @ParameterizedTest
    @CsvSource({"2.7.18, Tomcat/9", "3.5.16, Tomcat/10", "4.2.0, Tomcat/11"})
    void aPlainWarRunsOnATomcatThatFits(String boot, String tomcat) throws Exception {
        Path war = new Sample("Plain", Libraries.of(boot, "web")).war(folder);
        assertThat(run("gate", "--app", war, "--only", SOME, "--report-dir", folder)
                        .ends(0))
                .contains(tomcat)
                .doesNotContain("Spring Boot");
        assertThat(JsonReport.read(folder).routes().blocks())
                .anyMatch(block -> block.key().title().equals("GET /api/orders/{id}")
                        && block.route().pipeline().interceptors().equals(List.of("Login")));
    }

    @Test
    void aDispatcherThatHasOnlyAnExtensionIsJoinedToo() throws Exception {
        Path war = new Sample("Plain", WEB)
                .replacing("/api/*", "*.do")
                .replacing("/orders/{id}", "/orders/{id}.do")
                .war(folder);
        run("gate", "--app", war, "--only", "routes,interceptors", "--report-dir", folder)
                .ends(0);
        assertThat(JsonReport.read(folder).routes().rows().stream()
                        .map(row -> row.latest().key().title()))
                .containsExactly("application", "unknown path", "GET /orders/{id}.do");
    }

    @Test
    void aJarAndAWarOnTheRuntimeHaveTheSameRoutes() throws Exception {
        Path lock = folder.resolve("lock");
        assertThat(run(
                                "routes",
                                "--app",
                                Sample.notes().thinJar(folder),
                                "--write-lock",
                                lock,
                                "--ask",
                                "GET /shop/notes/new")
                        .ends(0))
                .contains(
                        "  interceptors  Login, Audit\n",
                        "  handler       Notes.blank\n",
                        "Missing: Advice.missing 404",
                        "Notes.show (/notes/{id}): it matches, and ranks lower");
        assertThat(Locks.lines(lock, "GET /notes/{id}")).containsKey("preflight from https://friend.example");
        assertThat(lock).content().contains("  GET /notes/new:\n    handler: Notes.blank\n", "contextPath: /shop");
        run("gate", "--app", Sample.notes().thinJar(folder), "--lock", lock, "--only", SOME)
                .ends(0);
        assertThat(run("gate", "--app", Sample.notes().war(folder), "--lock", lock, "--only", SOME)
                        .ends(1))
                .contains(
                        "The application now has the context path /, and not /shop",
                        "RED: the application's configuration changed");
    }

    @Test
    void theFixtureGetsPastALoginAndTheApplicationsRoutesNever() throws Exception {
        Path jar = new Sample("Shop", Libraries.of(Libraries.NEWEST, "web", "security", "actuator"))
                .with(
                        "@RestController static class Wide { @RequestMapping(\"/{any}/wide\") void wide() { Runtime.getRuntime().halt(3); } }")
                .setting("management.server.port=9099")
                .bootJar(folder);
        try (App app = App.start(jar, List.of(), Extent.WHOLE, true)) {
            Client client = Running.client(app.await(Duration.ofMinutes(1)));
            assertThat(client.send(Request.get("/conformance/views/text"))
                            .response()
                            .headers()
                            .value("X-Frame-Options"))
                    .contains("DENY");
            assertThat(client.send(Request.post("/conformance/views/accepted"))
                            .response()
                            .status())
                    .isEqualTo(202);
            assertThat(client.send(Request.get("/conformance/wide"))
                            .response()
                            .headers()
                            .value("X-Conformance-Taken-By"))
                    .contains("Wide.wide");
            for (String path : List.of(
                    "/account",
                    "/conformance/../account",
                    "/conformance/..;/account",
                    "/conformance/%2e%2e/account",
                    "/account?/conformance/",
                    "/conformance")) {
                assertThat(client.send(Request.get(path).header(Protocol.TOKEN_HEADER, app.token()))
                                .response()
                                .status())
                        .as(path)
                        .isIn(400, 401);
            }
            assertThat(client.send(InspectorClient.LISTING).response().status()).isEqualTo(403);
            assertThat(listening(app)).hasSize(2).allMatch(address -> address.contains("0100007F:"));
        }
    }

    /** The local address of each socket on which a child of this JVM listens, as Linux writes it. */
    private static List<String> listening(App app) throws IOException {
        ProcessHandle process = ProcessHandle.current()
                .children()
                .filter(child -> child.info()
                        .commandLine()
                        .orElse("")
                        .contains("launch.port=" + app.origin().port()))
                .findFirst()
                .orElseThrow();
        Set<String> own = new HashSet<>();
        for (File descriptor : new File("/proc/" + process.pid() + "/fd").listFiles()) {
            own.add(
                    Files.isSymbolicLink(descriptor.toPath())
                            ? Files.readSymbolicLink(descriptor.toPath()).toString()
                            : "");
        }
        List<String> lines = new ArrayList<>();
        for (Path table : Stream.of("tcp", "tcp6")
                .map(name -> Path.of("/proc/net", name))
                .filter(Files::exists)
                .toList()) {
            lines.addAll(Files.readAllLines(table));
        }
        return lines.stream()
                .map(line -> line.strip().split(" +"))
                .filter(fields -> fields[3].equals("0A") && own.contains("socket:[" + fields[9] + "]"))
                .map(fields -> fields[1])
                .toList();
    }

    @Test
    void aFailedStartGivesItsCauseInOneLineAndTheEndOfTheLog() throws Exception {
        Path jar = new Sample("Bare", WEB)
                .with("@org.springframework.beans.factory.annotation.Value(\"${shop.key}\") String key;")
                .bootJar(folder);
        Cli failed = run("gate", "--app", jar);
        failed.refusesWithLog(
                "did not start: PlaceholderResolutionException: Could not resolve placeholder 'shop.key'");

        Path needy = new Sample("Bare", Libraries.of(Libraries.NEWEST, "web", "jdbc", "org.postgresql:postgresql"))
                .setting("spring.datasource.url=jdbc:postgresql://127.0.0.1:" + Cli.freePort() + "/shop")
                .setting("spring.sql.init.mode=always")
                .resource("schema.sql", "select 1")
                .bootJar(folder);
        run("routes", "--app", needy)
                .refusesWithLog(
                        "did not start: it cannot reach its database. Start the database, or select a test profile, as in '-- --spring.profiles.active=test'. PSQLException: Connection to 127.0.0.1");
        run("routes", "--app", needy, "--", "--spring.sql.init.mode=never").ends(0);
        run("routes", "--app", jar, "--", "--spring.main.web-application-type=none", "--shop.key=1")
                .refusesWithLog("it is not a servlet application");
    }

    @Test
    void namesANewerJava() throws Exception {
        for (Path file : List.of(new Sample("Bare", WEB).bootJar(folder), new Sample("Plain", WEB).war(folder))) {
            try (java.nio.file.FileSystem archive = java.nio.file.FileSystems.newFileSystem(file);
                    Stream<Path> members = Files.walk(archive.getPath("/"))) {
                for (Path member : members.filter(path -> path.toString().endsWith(".class"))
                        .toList()) {
                    byte[] bytes = Files.readAllBytes(member);
                    bytes[7] = 44 + 60;
                    Files.write(member, bytes);
                }
            }
            Cli refused = run("routes", "--app", file);
            refused.ends(2);
            assertThat(refused.err().lines().findFirst().orElseThrow())
                    .contains("it needs Java 60, and dispatchkit runs on Java "
                            + Runtime.version().feature());
        }
    }

    @Test
    void refusesWhatItCannotStart() throws Exception {
        run("gate", "--app", folder.resolve("absent.jar")).refuses("does not name a file. Build the application first");
        run("gate", "--app", folder).refuses("is a folder");
        run("gate", "--app", "pom.xml").refuses("is not a jar or a WAR");
        run("gate", "--app", WEB.jars().get(0)).refuses("is not a servlet application");
        run("gate", "--app", Cli.JAR, "--lock", folder.resolve("none"))
                .refuses("There is no lock " + folder.resolve("none") + ". Write it with:  dispatchkit lock --app ");
        run("gate", "--app", Cli.JAR, "localhost:1").refuses("and not both");
        run("routes", "localhost:1", "--token", "").refuses("--token is empty");
        run("routes", "localhost:1").refuses("There are no requests to send to");
        run("routes", "--app", Cli.JAR, "--ask", "orders").refuses("--ask takes a method, a path");
        run("routes", "--app", Cli.JAR, "--write-lock", "pom.xml")
                .refuses("is not a lock. dispatchkit has not changed the file");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theApplicationAndItsChildrenEndWithTheKit(boolean killed) throws Exception {
        Path started = folder.resolve("started");
        Path jar = new Sample("Bare", WEB)
                .replacing(
                        "SpringApplication.run(Bare.class, args);",
                        "new ProcessBuilder(\"sleep\", \"100\").start(); new java.io.File(args[0]).createNewFile(); Thread.sleep(100_000);")
                .bootJar(folder);
        Process kit = new ProcessBuilder(
                        Cli.JAVA,
                        "-Djava.io.tmpdir=" + folder,
                        "-jar",
                        Cli.JAR.toString(),
                        "gate",
                        "--app",
                        jar.toString(),
                        "--",
                        started.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("out").toFile())
                .start();
        while (!Files.exists(started) && kit.isAlive()) {
            Thread.sleep(50);
        }
        List<ProcessHandle> family = kit.descendants().toList();
        assertThat(family).hasSize(2);
        (killed ? kit.destroyForcibly() : kit).destroy();
        for (ProcessHandle member : family) {
            for (int i = 0; i < 200 && member.info().command().isPresent(); i++) {
                Thread.sleep(100);
            }
            assertThat(member.info().command()).isEmpty();
        }
        kit.waitFor();
        assertThat(folder.resolve("out")).content().doesNotContain("did not start", "exit code");
    }
}
