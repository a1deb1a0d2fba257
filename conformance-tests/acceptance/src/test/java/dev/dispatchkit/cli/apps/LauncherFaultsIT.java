package dev.dispatchkit.cli.apps;

import static dev.dispatchkit.cli.Cli.run;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.cli.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Applications that the launcher must keep on loopback, or must give up on with a cause. */
class LauncherFaultsIT {
    @TempDir
    Path folder;

    private static Sample bare(String... starters) throws Exception {
        return new Sample("Bare", Libraries.of(Libraries.NEWEST, starters));
    }

    @Test
    void theGrpcServerGetsTheLoopbackAddressAndIpv6IsNotPreferred() throws Exception {
        Path seen = folder.resolve("address");
        // The server itself stays off, so that nothing listens if the setting should be wrong.
        Path jar = bare("web", "org.springframework.boot:spring-boot-grpc-server")
                .setting("spring.grpc.server.enabled=false")
                .with("""
                        @org.springframework.context.annotation.Bean
                        org.springframework.boot.ApplicationRunner telling(org.springframework.core.env.Environment settings) {
                            var bound = org.springframework.boot.context.properties.bind.Binder.get(settings).bindOrCreate(
                                    "spring.grpc.server", org.springframework.boot.grpc.server.autoconfigure.GrpcServerProperties.class);
                            return arguments -> java.nio.file.Files.writeString(java.nio.file.Path.of("%s"), String.valueOf(bound.getAddress()));
                        }""".formatted(seen))
                .bootJar(folder);

        Cli.exec(
                        folder,
                        Map.of("JAVA_TOOL_OPTIONS", "-Djava.net.preferIPv6Addresses=true -XX:TieredStopAtLevel=1"),
                        Cli.JAVA,
                        "-jar",
                        Cli.JAR.toString(),
                        "routes",
                        "--app",
                        jar.toString(),
                        "--no-dry-run")
                .ends(0);

        assertThat(seen).hasContent("/127.0.0.1");
    }

    @Test
    void anApplicationWithNoWebServerIsGivenUpBeforeTheWaitIsOver() throws Exception {
        Path jar = bare("web")
                .setting("spring.main.web-application-type=none")
                .setting("spring.main.keep-alive=true")
                .bootJar(folder);

        run("routes", "--app", jar, "--wait", 3600).refusesWithLog("it has started, but without a servlet container");
    }

    @Test
    void anApplicationThatHangsEndsTheRunAtItsFirstTimeOut() throws Exception {
        Path calls = folder.resolve("calls");
        String routes = IntStream.range(0, 60).mapToObj(i -> "\"/r" + i + "\"").collect(joining(", "));
        Path jar = bare("web")
                .with(
                        "@org.springframework.web.bind.annotation.RestController static class Many { @org.springframework.web.bind.annotation.GetMapping({%s}) String any() { return \"\"; } }"
                                .formatted(routes))
                .importing("jakarta.servlet.http.*")
                .withFilter("Stuck", "", """
                        if (request.getRequestURI().matches("/r[0-9]+")) {
                            java.nio.file.Files.writeString(java.nio.file.Path.of("%s"), "x", java.nio.file.StandardOpenOption.CREATE, java.nio.file.StandardOpenOption.APPEND);
                            java.util.concurrent.locks.LockSupport.parkNanos(600_000_000_000L);
                        }
                        chain.doFilter(request, response);""".formatted(calls))
                .bootJar(folder);

        run("routes", "--app", jar, "--timeout", 5).refuses("got no response");

        assertThat(Files.size(calls)).isBetween(1L, 8L);
    }

    @Test
    void aWarMayNameTomcatsJdbcPool() throws Exception {
        Path war = new Sample(
                        "Counter",
                        Libraries.of("3.5.16", "org.apache.tomcat.embed:tomcat-embed-core", "com.h2database:h2"))
                .webFile("META-INF/context.xml", none -> """
                        <Context>
                          <Resource name="jdbc/shop" type="javax.sql.DataSource" factory="org.apache.tomcat.jdbc.pool.DataSourceFactory"
                                    driverClassName="org.h2.Driver" url="jdbc:h2:mem:shop"/>
                        </Context>""")
                .with("""
                        @jakarta.servlet.annotation.WebListener
                        public static class Database implements jakarta.servlet.ServletContextListener {
                            @Override public void contextInitialized(jakarta.servlet.ServletContextEvent event) {
                                try {
                                    ((javax.sql.DataSource) javax.naming.InitialContext.doLookup("java:comp/env/jdbc/shop")).getConnection().close();
                                } catch (Exception e) {
                                    throw new IllegalStateException(e);
                                }
                            }
                        }""")
                .war(folder);

        run("routes", "--app", war).ends(0);
    }
}
