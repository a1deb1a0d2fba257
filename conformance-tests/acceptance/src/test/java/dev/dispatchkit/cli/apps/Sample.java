package dev.dispatchkit.cli.apps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** An application of {@code src/test/apps}, as a test changes, builds and runs it. */
final class Sample {
    private final String name;
    private final List<Path> jars;
    private final Map<String, String> resources = new TreeMap<>(Map.of("static/css/site.css", "p {}"));
    private final Map<String, String> webRoot = new TreeMap<>();
    private final UnaryOperator<String> dialect;
    private final Map<String, String> manifest = new TreeMap<>();
    private final String boot;
    private String source;
    private boolean parameterNames = true;

    Sample(String name, Libraries libraries) throws Exception {
        this(name, libraries.boot(), libraries.jars(), libraries.isJavax() ? Sample::forBoot2 : text -> text);
    }

    private Sample(String name, String boot, List<Path> jars, UnaryOperator<String> dialect) throws IOException {
        this.name = name;
        this.boot = boot;
        this.jars = new ArrayList<>(jars);
        this.dialect = dialect;
        source = Files.readString(Path.of("src/test/apps", name + ".java"));
    }

    /** The application on the runtime, with the libraries that this JVM has. */
    static Sample notes() throws Exception {
        return onRuntime("Notes");
    }

    static Sample onRuntime(String application) throws Exception {
        List<Path> jars = new ArrayList<>();
        for (String name : List.of(
                "dev.dispatchkit.runtime.HandlerChain",
                "org.apache.catalina.startup.Tomcat",
                "jakarta.annotation.Resource",
                "org.slf4j.Logger",
                "tools.jackson.databind.ObjectMapper",
                "tools.jackson.core.JsonParser",
                "com.fasterxml.jackson.annotation.JsonView")) {
            jars.add(Path.of(Class.forName(name)
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        }
        return new Sample(application, "", jars, source -> source);
    }

    private static String forBoot2(String source) {
        return source.replace("jakarta.", "javax.")
                .replace("authorizeHttpRequests", "authorizeRequests")
                .replace("rules.requestMatchers", "rules.antMatchers");
    }

    /** The text must stand in the source, so that no change is lost in silence. */
    Sample replacing(String text, String other) {
        assertThat(source).contains(text);
        source = source.replace(text, other);
        return this;
    }

    /** Adds members to the class. */
    Sample with(String members) {
        source = source.substring(0, source.lastIndexOf('}')) + members + "\n}\n";
        return this;
    }

    /** Adds a filter in front of Spring Security. Its statements pass the request on unless they return. */
    Sample withFilter(String filterName, String fields, String statements) {
        return with("""
                @org.springframework.stereotype.Component @org.springframework.core.annotation.Order(-200)
                static class %s extends org.springframework.web.filter.OncePerRequestFilter {
                    %s
                    @Override protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, jakarta.servlet.FilterChain chain)
                            throws jakarta.servlet.ServletException, java.io.IOException {
                        %s
                        chain.doFilter(request, response);
                    }
                }""".formatted(filterName, fields, statements));
    }

    Sample importing(String... names) {
        return replacing(
                "package shop;",
                Stream.of(names).map(one -> "import " + one + ";").collect(joining("", "package shop;", "")));
    }

    /** As if the build had lost the compiler's option {@code -parameters}. */
    Sample withoutParameterNames() {
        parameterNames = false;
        return this;
    }

    Sample setting(String line) {
        resources.merge("application.properties", line + "\n", String::concat);
        return this;
    }

    Sample resource(String path, String content) {
        resources.put(path, content);
        return this;
    }

    /** A file of the WAR itself, such as its web.xml. */
    Sample webFile(String path, UnaryOperator<String> edit) {
        webRoot.put(path, edit.apply(webRoot.getOrDefault(path, "")));
        return this;
    }

    Sample attribute(String attribute, String value) {
        manifest.put(attribute, value);
        return this;
    }

    Sample library(Path jar) {
        jars.add(jar);
        return this;
    }

    Sample withoutLibrary(String word) {
        jars.removeIf(jar -> jar.getFileName().toString().contains(word));
        return this;
    }

    /** As for a deployed instance. */
    Sample withFixture() {
        Stream.of("common", "spring")
                .forEach(part -> library(Cli.PAYLOAD.resolve("dispatchkit-fixture-" + part + ".jar")));
        return setting("spring.main.sources=dev.dispatchkit.fixture.spring.ConformanceFixture");
    }

    /** Laid out as Boot's build plugins do it. */
    Path bootJar(Path folder) throws Exception {
        return launchedBy("JarLauncher", folder);
    }

    Path bootWar(Path folder) throws Exception {
        return launchedBy("WarLauncher", folder);
    }

    Path launchedBy(String launcher, Path folder) throws Exception {
        boolean war = launcher.equals("WarLauncher");
        String home = war ? "WEB-INF/" : "BOOT-INF/";
        Map<String, String> attributes = new TreeMap<>(Map.of(
                "Main-Class",
                        "org.springframework.boot.loader." + (boot.matches("(2|3\\.[01])\\..*") ? "" : "launch.")
                                + launcher,
                "Start-Class", "shop." + name,
                "Spring-Boot-Classes", home + "classes/",
                "Spring-Boot-Lib", home + "lib/"));
        attributes.putAll(manifest);
        Path classes = compile(folder);
        Path file = classes.resolveSibling(name.toLowerCase(Locale.ROOT) + (war ? ".war" : ".jar"));
        try (Packer packer = new Packer(file, attributes)) {
            packer.contentOf(Libraries.of(boot, "org.springframework.boot:spring-boot-loader")
                    .jars()
                    .get(0));
            packer.folder(home + "classes/", classes);
            packer.libraries(home + "lib/", jars);
        }
        return file;
    }

    /** With no server, and with Boot only if the application uses it. */
    Path war(Path folder) throws IOException {
        String absent = ".*(tomcat|servlet-api" + (source.contains(".boot.") ? "" : "|spring-boot|logback") + ").*";
        return pack(
                folder,
                ".war",
                "WEB-INF/",
                Map.of(),
                jar -> !jar.getFileName().toString().matches(absent));
    }

    /** With its libraries named in the manifest. */
    Path thinJar(Path folder) throws IOException {
        String classPath = jars.stream().map(jar -> jar.toUri().toString()).collect(joining(" "));
        return pack(folder, ".jar", "", Map.of("Main-Class", "shop." + name, "Class-Path", classPath), jar -> false);
    }

    /** Serves a WAR in a Tomcat of that release of Boot, with nothing of the kit. */
    static Running deploy(Path war, String boot, Path folder) throws Exception {
        Sample container = new Sample("Container", Libraries.of(boot, "web"));
        container.jars.removeIf(jar -> !jar.getFileName().toString().matches(".*(tomcat|annotation-api).*"));
        return container.run(
                folder,
                Map.of(),
                war.toString(),
                Files.createTempDirectory(folder, "tomcat").toString());
    }

    /** Runs it as its authors would, with nothing of the kit. */
    Running run(Path folder, Map<String, String> environment, String... arguments) throws Exception {
        return new Running(List.of("-cp", classPath(compile(folder)), "shop." + name), environment, List.of(arguments));
    }

    private Path pack(
            Path folder, String extension, String home, Map<String, String> attributes, Predicate<Path> packed)
            throws IOException {
        Path classes = compile(folder);
        Path file = classes.resolveSibling(name.toLowerCase(Locale.ROOT) + extension);
        try (Packer packer = new Packer(file, attributes)) {
            packer.folder(home.isEmpty() ? "" : home + "classes/", classes);
            packer.libraries(home + "lib/", jars.stream().filter(packed).toList());
            for (Map.Entry<String, String> page : webRoot.entrySet()) {
                packer.put(page.getKey(), page.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }

    Path compile(Path folder) throws IOException {
        Path build = Files.createTempDirectory(folder, "build");
        Path classes = Files.createDirectory(build.resolve("classes"));
        Path file = Files.writeString(build.resolve(name + ".java"), dialect.apply(source));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                errors,
                                "--release",
                                "17",
                                parameterNames ? "-parameters" : "-g:none",
                                "-nowarn",
                                jars.stream().anyMatch(jar -> jar.toString().contains("lombok"))
                                        ? "-implicit:class"
                                        : "-proc:none",
                                "-cp",
                                classPath(classes),
                                "-d",
                                classes.toString(),
                                file.toString()))
                .as(errors::toString)
                .isZero();
        for (Map.Entry<String, String> resource : resources.entrySet()) {
            Path target = classes.resolve(resource.getKey());
            Files.createDirectories(target.getParent());
            Files.writeString(target, resource.getValue());
        }
        return classes;
    }

    private String classPath(Path classes) {
        return Stream.concat(Stream.of(classes), jars.stream())
                .map(Path::toString)
                .collect(joining(File.pathSeparator));
    }
}
