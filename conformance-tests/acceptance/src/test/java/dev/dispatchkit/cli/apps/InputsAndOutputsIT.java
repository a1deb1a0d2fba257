package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a route takes or returns is changed. Each change is first shown on the wire, and must then be red. */
@Timeout(300)
class InputsAndOutputsIT {
    private static final String JSON = "application/json";

    @TempDir
    Path folder;

    static Sample grocer(Path calls, String boot, String... more) throws Exception {
        String[] starters =
                Stream.concat(Stream.of("web", "validation"), Stream.of(more)).toArray(String[]::new);
        return new Sample("Grocer", Libraries.of(boot, starters)).replacing("CALLS", calls.toString());
    }

    private Sample grocer() throws Exception {
        return grocer(folder.resolve("calls.txt"), "3.5.16");
    }

    /** A change after which the body no longer has this text. */
    static Plant losing(String text, String other, Request request, String lost, String sentence) {
        return new Plant(
                sentence,
                sample -> sample.replacing(text, other),
                request,
                "",
                response -> response.text().contains(lost),
                true,
                false,
                sentence);
    }

    private static final List<Plant> OUTPUTS = List.of(
            losing(
                    "@JsonProperty(\"is_in_stock\")",
                    "",
                    get("/brands"),
                    "is_in_stock",
                    "GET /brands no longer returns [].is_in_stock"),
            losing(
                    "@JsonFormat(pattern = \"yyyy-MM-dd'T'HH:mm:ss.SSSZ\")",
                    "",
                    get("/brands"),
                    "+0000",
                    "GET /brands now returns [].since as a date like 2001-02-23T16:05:06.789+00:00, where it was a date like 2001-02-23T16:05:06.789+0000"),
            new Plant(
                    "a string becomes an object",
                    sample -> sample.replacing("String address", "Visitor address")
                            .replacing("\"Main Street\"", "new Visitor(\"Main Street\")"),
                    get("/orders"),
                    "",
                    response -> response.text().contains("\"address\":\"Main"),
                    true,
                    false,
                    "GET /orders now returns [].address as an object, where it was a string"),
            losing(
                    "name = \"cash\"",
                    "name = \"coins\"",
                    get("/orders"),
                    "cash",
                    "GET /orders no longer returns the value cash, and now returns the value coins in [].payment.kind"),
            Plant.of(
                    "@ResponseBody\n",
                    "\n",
                    get("/hours"),
                    "",
                    200,
                    500,
                    "GET /hours now returns a view, where it returned 200 with application/json"),
            new Plant(
                    "a filter loses the body",
                    sample -> sample.with("""
                            @Component static class Logging extends org.springframework.web.filter.OncePerRequestFilter {
                                @Override protected void doFilterInternal(jakarta.servlet.http.HttpServletRequest request,
                                        jakarta.servlet.http.HttpServletResponse response, jakarta.servlet.FilterChain chain)
                                        throws jakarta.servlet.ServletException, IOException {
                                    boolean logged = request.getRequestURI().equals("/export");
                                    chain.doFilter(request, logged ? new org.springframework.web.util.ContentCachingResponseWrapper(response) : response);
                                }
                            }"""),
                    get("/export"),
                    "",
                    Response::text,
                    "a,b",
                    "",
                    "GET /export now returns an empty body"));

    private static final List<Plant> INPUTS = List.of(
            losing(
                    "public LocalDate date;",
                    "public LocalDate created;",
                    post("/visits").body(JSON, "{\"date\":\"2020-01-01\"}"),
                    "2020-01-01",
                    "POST /visits no longer reads the body field date"),
            losing(
                    "(required = false) Boolean details",
                    "(name = \"withDetails\", required = false) Boolean details",
                    get("/brands?details=true"),
                    "},{",
                    "GET /brands no longer reads the parameter details"),
            losing(
                    "public List<String> roles;",
                    "@JsonProperty(access = JsonProperty.Access.READ_ONLY) public List<String> roles;",
                    post("/members").body(JSON, "{\"roles\":[\"admin\"]}"),
                    "admin",
                    "POST /members no longer reads the body field roles"),
            Plant.of(
                    "(required = false) Status status",
                    " Status status",
                    get("/orders"),
                    "",
                    200,
                    400,
                    "GET /orders now requires the parameter status"),
            Plant.of(
                    "@PathVariable long id",
                    "@PathVariable(\"shelfId\") long id",
                    get("/shelves/1"),
                    "",
                    200,
                    500,
                    "GET /shelves/{id} can never call Orders.shelf, because it reads the path variable shelfId, which its pattern does not have"),
            Plant.of(
                    "@Size(max = 200)",
                    "@Size(max = 2)",
                    post("/orders").body(JSON, "{\"lines\":[{\"item\":\"tea\",\"count\":1}]}"),
                    "",
                    201,
                    400,
                    "POST /orders now has the limit \"at most 2 characters\" for the body field lines[].item"),
            Plant.of(
                    "dd.MM.yyyy",
                    "yyyy-MM-dd",
                    get("/search?from=01.02.2020"),
                    "",
                    200,
                    400,
                    "GET /search no longer accepts the parameter from like 23.02.2001"),
            new Plant(
                    "another exception for a body that is cut short",
                    sample -> sample.with("""
                            @org.springframework.context.annotation.Bean HttpMessageConverter<?> json(com.fasterxml.jackson.databind.ObjectMapper mapper) {
                                return new org.springframework.http.converter.json.MappingJackson2HttpMessageConverter(mapper) {
                                    @Override public Object read(java.lang.reflect.Type type, Class<?> owner, HttpInputMessage in) throws IOException {
                                        try {
                                            return super.read(type, owner, in);
                                        } catch (RuntimeException e) {
                                            throw e.getMessage().contains("end-of-input in VALUE_STRING") ? new IllegalStateException() : e;
                                        }
                                    }
                                };
                            }"""),
                    post("/members").body(JSON, "{\"email\":\"a"),
                    "",
                    Response::status,
                    400,
                    500,
                    "POST /members now gives 500 if the body is cut short, where it gave 400"),
            new Plant(
                    "a smaller upload",
                    sample -> sample.setting("spring.servlet.multipart.max-file-size=1KB"),
                    post("/photos")
                            .body(
                                    "multipart/form-data; boundary=b",
                                    "--b\r\nContent-Disposition: form-data; name=\"photo\"; filename=\"a\"\r\n\r\n"
                                            + "x".repeat(2000) + "\r\n--b--\r\n"),
                    "",
                    Response::status,
                    200,
                    413,
                    "POST /photos now has the limit \"at most 1024 bytes\" for the part photo"),
            new Plant(
                    "smaller headers",
                    sample -> sample.setting("server.max-http-request-header-size=4KB"),
                    get("/brands").header("X-Long", "x".repeat(6000)),
                    "",
                    Response::status,
                    200,
                    400,
                    "The application now accepts request headers of up to 4 KB, where it accepted 8 KB"));

    @Test
    void eachBreakOfAnInputOrAnOutputIsRed() throws Exception {
        List<Plant> plants = Stream.concat(OUTPUTS.stream(), INPUTS.stream()).toList();

        Planted planted = Planted.of(Planted.WHOLE_GATE, this::grocer, plants, folder.resolve("dispatchkit.lock"));

        assertAll(plants.stream().map(plant -> () -> planted.assertRed(plant)));
        assertThat(Files.readString(folder.resolve("reports-of-dispatchkit.lock/summary.md")))
                .containsOnlyOnce("as an object, where it was a string")
                .contains("(3 routes in all)");
    }

    @Test
    void aBuildWithoutParameterNamesAndTheEndOfSuffixMatchingAreRed() throws Exception {
        String suffixes = "spring.mvc.pathmatch.use-suffix-pattern=";
        List<Plant> plants = List.of(
                new Plant(
                        "no -parameters",
                        Sample::withoutParameterNames,
                        get("/words?word=a"),
                        "",
                        Response::status,
                        200,
                        500,
                        "GET /words can never call Orders.word, because the name of its"),
                new Plant(
                        "no suffix matching",
                        sample -> sample.setting(suffixes + false),
                        get("/hours.json"),
                        "",
                        Response::status,
                        200,
                        404,
                        "GET /hours with .json at the end now gives 404"));

        Planted planted = Planted.of(
                () -> grocer(folder.resolve("calls.txt"), "2.7.18")
                        .setting("spring.mvc.pathmatch.matching-strategy=ant-path-matcher")
                        .setting(suffixes + true),
                plants,
                folder.resolve("dispatchkit.lock"));

        plants.forEach(planted::assertRed);
    }

    @Test
    void realAnswersAreLockedByTheirFieldsAndNotByTheirData() throws Exception {
        Path lock = folder.resolve("dispatchkit.lock");
        Object[] fetch = {"--fetch", "--param", "word=tea"};
        Path otherData = grocer().replacing("Number total = 1;", "Number total = 1.5;")
                .replacing("\"te\" + ", "\"milk\" + ")
                .replacing("\"late\"", "null")
                .bootJar(folder);
        Plant renamed = losing(
                "\"total\"",
                "\"sum\"",
                get("/stats"),
                "total",
                "GET /stats in its real response no longer returns total");

        Planted.of(this::grocer, List.of(renamed), lock, fetch).assertRed(renamed);

        assertThat(Files.readString(lock))
                .contains("last.warning: string", "byItem: not-declared", "needsValueFor: [id]")
                .doesNotContain("te1");
        assertThat(Planted.run(fetch, "gate", "--app", otherData, "--lock", lock, "--verbose")
                        .ends(0))
                .contains(
                        "(GET /orders/{id}), because --fetch got 400 or 404 with a sample value. Give one that exists: --param id=VALUE.")
                .doesNotContain("(GET /words");
    }

    @Test
    void aRealRequestCanBeSentAsARole() throws Exception {
        Path lock = folder.resolve("dispatchkit.lock");
        Path jar = ObstaclesIT.hospital().bootJar(folder);
        Path file = Files.writeString(
                folder.resolve("requests.http"),
                "# @as ROLE_ADMIN\nGET /admin/users\n\n###\n# @as USER\nGET /admin/users\n");

        run("routes", "--app", jar, "--requests", file, "--write-lock", lock).ends(0);

        assertThat(Files.readString(lock))
                .containsPattern("as ROLE_ADMIN:\\s+answers:\\s+fetched: \\{status: 200")
                .containsPattern("as USER:\\s+answers:\\s+fetched: \\{status: 403");
        run("routes", "--app", jar, "--requests", Files.writeString(file, "# @as ROLE_KING\nGET /admin/users\n"))
                .refuses("The callers are: ADMIN");
    }
}
