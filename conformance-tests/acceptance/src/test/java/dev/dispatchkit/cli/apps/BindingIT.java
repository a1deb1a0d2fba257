package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Dry runs that bind arguments and write samples, on each stack. None of them may run a handler. */
@Timeout(300)
class BindingIT {
    private static final boolean ALL = Boolean.getBoolean("apps.all");
    private static final String WORDS = "size: {type: integer, defaultValue: \"20\", rejects: {wrong-type: 400}}";

    @TempDir
    Path folder;

    private Path calls() {
        return folder.resolve("calls.txt");
    }

    private Path lock() {
        return folder.resolve("dispatchkit.lock");
    }

    private String lockOf(Path application) throws IOException {
        run("routes", "--app", application, "--write-lock", lock()).ends(0);
        return Files.readString(lock());
    }

    /** The last step shows that the application does note its calls. */
    private void assertNothingRan(Path application, String path) throws Exception {
        assertThat(calls()).doesNotExist();
        try (Running plain = Running.jar(application)) {
            assertThat(plain.send(get(path)).status()).isEqualTo(200);
        }
        assertThat(calls()).isNotEmptyFile();
    }

    static Stream<String> springStacks() {
        return ALL
                ? Stream.of(
                        "2.7.18 tomcat",
                        "3.0.13 tomcat",
                        "3.1.4 tomcat",
                        "3.2.12 tomcat",
                        "3.5.16 tomcat",
                        "3.5.16 jetty",
                        "3.5.16 undertow",
                        "4.0.10 tomcat",
                        "4.2.0 tomcat")
                : Stream.of("4.2.0 tomcat");
    }

    @ParameterizedTest
    @MethodSource("springStacks")
    void springBindsAndWritesWithoutRunningAHandlerAModelMethodOrAResolver(String stack) throws Exception {
        Path jar = InputsAndOutputsIT.grocer(calls(), stack.split(" ")[0], stack.split(" ")[1])
                .bootJar(folder);

        String lock = lockOf(jar);

        assertThat(lock)
                .contains(
                        WORDS,
                        "'[].is_in_stock': boolean",
                        "status: {type: string, oneOf: [NEW, PAID, SENT]}",
                        "payment(card).number: {type: string",
                        "lines[].count: {type: integer, required: true, limits: {min: \"1\", max: \"99\"}",
                        "from: {type: date, like: 23.02.2001",
                        "max-file-bytes: \"1048576\"",
                        "data.price: number",
                        "at: {type: date, like: '2001-02-23T16:05:06Z'}",
                        "boxes[].label: string",
                        "counts.*: integer")
                .doesNotContain("admin:", "password: string", "untried", "body: lost");
        assertNothingRan(jar, "/orders");
        assertThat(Files.readAllLines(calls())).contains("model", "resolver", "handler");
    }

    @Test
    void gsonIsAskedForItsNamesAndItsDefectsNeedNoLock() throws Exception {
        Path jar = InputsAndOutputsIT.grocer(calls(), "3.5.16", "com.google.code.gson:gson")
                .setting("spring.http.converters.preferred-json-mapper=gson")
                .setting("spring.gson.field-naming-policy=upper_camel_case")
                .bootJar(folder);

        String verdict =
                run("routes", "--app", jar, "--write-lock", lock(), "--verbose").ends(1);

        assertThat(Files.readString(lock()))
                .contains(
                        "'[].InStock': boolean",
                        "like: 'Feb 23, 2001, 4:05:06 PM'",
                        "Email: {type: string, rejects: {wrong-type: 400}}");
        assertThat(verdict)
                .contains(
                        "POST /visits can never call Orders.visit, because its body cannot be read",
                        "GET /orders cannot write what Orders.list returns");
        assertThat(calls()).doesNotExist();
        try (Running plain = Running.jar(jar)) {
            assertThat(plain.send(get("/orders")).status()).isEqualTo(500);
            assertThat(plain.send(post("/visits").body("application/json", "{}"))
                            .status())
                    .isIn(400, 500);
        }
    }

    @Test
    void theRuntimeBindsAndWritesWithoutRunningAHandlerOrAResolver() throws Exception {
        Path jar =
                Sample.onRuntime("Diary").replacing("CALLS", calls().toString()).thinJar(folder);

        assertThat(lockOf(jar))
                .contains(
                        WORDS,
                        "status: 201",
                        "written_on: {type: date, like: \"2001-02-23\", rejects: {wrong-type: 400}}",
                        "'[].text': string");
        assertNothingRan(jar, "/entries");
    }

    static Stream<String> jerseyStacks() {
        return ALL ? Stream.of("2.7.18", "3.5.16", "4.2.0") : Stream.of("3.5.16");
    }

    @ParameterizedTest
    @MethodSource("jerseyStacks")
    void jerseyBindsAndWritesWithoutRunningAResourceMethod(String boot) throws Exception {
        Path jar = new Sample("Kitchen", Libraries.of(boot, "jersey"))
                .replacing("CALLS", calls().toString())
                .bootJar(folder);

        assertThat(lockOf(jar))
                .contains(
                        "size: {type: integer, defaultValue: \"20\", rejects: {wrong-type: 404}}",
                        "'[].price_cents': integer",
                        "price_cents: {type: integer, limits: {max: \"9000\"}",
                        "name: {type: string, required: true")
                .doesNotContain("untried");
        assertNothingRan(jar, "/dishes");
    }

    private static Sample cellar() throws Exception {
        return new Sample(
                        "Cellar",
                        Libraries.of(
                                "3.5.16",
                                "web",
                                "validation",
                                "org.projectlombok:lombok",
                                "jakarta.persistence:jakarta.persistence-api",
                                "org.springframework.data:spring-data-commons"))
                .setting("spring.jackson.property-naming-strategy=SNAKE_CASE");
    }

    @Test
    void lombokEntitiesAndPagesAreSeenAndARefactoringIsGreen() throws Exception {
        assertThat(lockOf(cellar().bootJar(folder)))
                .contains(
                        "content[].winery.name: string",
                        "total_elements: integer",
                        "size: {type: integer, defaultValue: \"50\", limits: {max: \"2000\"}",
                        "vintage_year: {type: integer, required: true, limits: {max: \"2100\"}, aliases: [year]",
                        "wines[].vintage_year: integer",
                        "'[].name': string",
                        "prefix: {type: string, required: true, limits: {min-length: \"1\"}, checks: [NotBlank], rejects: {missing: 400, empty: 500}}",
                        "next.next: not-declared")
                .doesNotContain("winery.wines");
        Path refactored = cellar().replacing("NewWine", "WineRequest")
                .replacing("String tastingNote;", "@JsonAlias(\"tasting_note\") String note; String cork;")
                .replacing("@Max(2100)\n        Integer", "@Max(2200) Long")
                .replacing("private String name;", "private String name; private String region;")
                .replacing("/wineries/{id}", "/wineries/{number}")
                .replacing("@Positive long id", "@Min(1) long number")
                .replacing("List<WineName> names", "Collection<WineName> names")
                .bootJar(folder);

        assertThat(run("gate", "--app", refactored, "--lock", lock(), "--verbose")
                        .ends(0))
                .contains(
                        "now also reads the body field cork",
                        "now also returns content[].winery.region",
                        "2 routes have no declared response shape (GET /moody, GET /sku)");
    }

    @Test
    void withNoBindingNoConverterRunsAndALockWithShapesIsRefused() throws Exception {
        Path jar = Sample.onRuntime("Diary")
                .replacing("CALLS", calls().toString())
                .replacing("String text) {}", "String text) { public Entry { note(); } }")
                .with(
                        "static void note() { try { ran(0); } catch (IOException e) { throw new IllegalStateException(e); } }")
                .thinJar(folder);

        run("routes", "--app", jar, "--no-binding", "--write-lock", lock()).ends(0);
        assertThat(run("routes", "--app", jar, "--lock", lock()).ends(0))
                .contains("it will also record what each route takes and returns");

        assertThat(calls()).doesNotExist();
        assertThat(lockOf(jar)).contains("shape:");
        assertThat(calls()).exists();
        run("routes", "--app", jar, "--no-binding", "--lock", lock()).refuses("Leave out --no-binding");
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void kotlinDataClassesAreSeen() throws Exception {
        Libraries libraries =
                Libraries.of("3.5.16", "web", "validation", "com.fasterxml.jackson.module:jackson-module-kotlin");
        Path classes = folder.resolve("teas.jar");
        Cli.exec(
                        Path.of("."),
                        Map.of(),
                        Cli.JAVA,
                        "-cp",
                        classPath(Libraries.of("3.5.16", "org.jetbrains.kotlin:kotlin-compiler")),
                        "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
                        "-no-stdlib",
                        "-no-reflect",
                        "-java-parameters",
                        "-cp",
                        classPath(libraries),
                        "-d",
                        classes.toString(),
                        "src/test/apps/Teas.kt")
                .ends(0);
        Path jar = new Sample("Lobby", libraries)
                .library(classes)
                .setting("spring.main.sources=shop.Teas")
                .bootJar(folder);

        assertThat(lockOf(jar))
                .contains(
                        "name: {type: string, required: true, limits: {max-length: \"40\"}",
                        "grams: {type: integer, rejects",
                        "origin: {type: string, rejects",
                        "isOrganic: {type: boolean, rejects",
                        "shop: {type: string}",
                        "'[].isOrganic': boolean");
    }

    private static String classPath(Libraries libraries) throws Exception {
        return libraries.jars().stream().map(Path::toString).collect(joining(File.pathSeparator));
    }

    @Test
    @EnabledIfSystemProperty(named = "apps.all", matches = "true")
    void theLockIsTheSameInAnotherTimeZoneAndLanguage() throws Exception {
        Path jar = InputsAndOutputsIT.grocer(calls(), "3.5.16")
                .setting("spring.jackson.time-zone=${user.timezone}")
                .bootJar(folder);
        String usual = lockOf(jar);

        Cli.exec(
                        folder,
                        Map.of("TZ", "Asia/Kolkata", "JAVA_TOOL_OPTIONS", "-Duser.language=de -Duser.country=DE"),
                        Cli.JAVA,
                        "-jar",
                        Cli.JAR.toString(),
                        "routes",
                        "--app",
                        jar.toString(),
                        "--write-lock",
                        lock().toString())
                .ends(0);

        assertThat(lock()).hasContent(usual);
    }
}
