package dev.dispatchkit.runtime.application;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dispatchkit.runtime.Served;
import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.annotation.Controller;
import dev.dispatchkit.runtime.annotation.ControllerAdvice;
import dev.dispatchkit.runtime.annotation.CrossOrigin;
import dev.dispatchkit.runtime.annotation.ExceptionHandler;
import dev.dispatchkit.runtime.annotation.GetMapping;
import dev.dispatchkit.runtime.annotation.PathVariable;
import dev.dispatchkit.runtime.annotation.RequestMapping;
import dev.dispatchkit.runtime.annotation.RequestMethod;
import dev.dispatchkit.runtime.annotation.RequestParam;
import dev.dispatchkit.runtime.annotation.RestController;
import jakarta.servlet.http.HttpServlet;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("server")
class MistakesTest {
    @RestController
    static class Duplicate {
        @GetMapping("/a/{x}")
        void one() {}

        @RequestMapping(
                path = "/a/{y}",
                method = {RequestMethod.GET, RequestMethod.PUT})
        void two() {}
    }

    @RestController
    static class BadPattern {
        @GetMapping("/a/{x")
        void one() {}
    }

    @RestController
    static class Unresolved {
        @GetMapping
        void one(Thread worker) {}
    }

    @RestController
    static class NoSuchVariable {
        @GetMapping("/a/{x}")
        void one(@PathVariable String y) {}
    }

    @RestController
    static class BadDefault {
        @GetMapping
        void one(@RequestParam(defaultValue = "many") int size) {}
    }

    @RestController
    static class OptionalPrimitive {
        @GetMapping
        void one(@RequestParam(required = false) int size) {}
    }

    @RestController
    static class Unconvertible {
        @GetMapping
        void one(@RequestParam Thread worker) {}
    }

    @RestController
    static class LateRecovery {
        @ExceptionHandler
        CompletableFuture<String> one(IOException failure) {
            return null;
        }
    }

    @RestController
    static class BadErrorType {
        @ExceptionHandler(produces = "csv")
        void one(IOException failure) {}
    }

    @RestController
    static class Asynchronous {
        @GetMapping
        Future<String> one() {
            return null;
        }
    }

    @Controller
    static class NoBody {
        @GetMapping
        List<String> one() {
            return null;
        }
    }

    @RestController
    static class BadType {
        @GetMapping(produces = "json")
        void one() {}
    }

    @RestController
    static class OpenCredentials {
        @CrossOrigin(allowCredentials = "true")
        @GetMapping
        void one() {}
    }

    @ControllerAdvice
    static class TwoHandlers {
        @ExceptionHandler
        void one(IOException e) {}

        @ExceptionHandler(IOException.class)
        void two() {}
    }

    static class Unmarked {}

    static class Plain extends HttpServlet {}

    static Stream<Arguments> components() {
        return Stream.of(
                Arguments.of(new Duplicate(), "Duplicate mapping for GET /a/{y}|Duplicate.one()|Duplicate.two()"),
                Arguments.of(new BadPattern(), "BadPattern.one()|'/a/{x'"),
                Arguments.of(new Unresolved(), "Unresolved.one(Thread)|nothing resolves the parameter 'worker'"),
                Arguments.of(new NoSuchVariable(), "NoSuchVariable.one(String)|no variable 'y'"),
                Arguments.of(new BadDefault(), "BadDefault.one(int)|defaultValue of 'size'"),
                Arguments.of(new OptionalPrimitive(), "OptionalPrimitive.one(int)|'size' is optional"),
                Arguments.of(new Unconvertible(), "Unconvertible.one(Thread)|java.lang.Thread"),
                Arguments.of(new Asynchronous(), "Asynchronous.one()|CompletableFuture"),
                Arguments.of(new LateRecovery(), "LateRecovery.one(IOException)|cannot wait"),
                Arguments.of(new BadErrorType(), "BadErrorType.one(IOException)|'csv' is not a media type"),
                Arguments.of(new NoBody(), "NoBody.one()|@ResponseBody"),
                Arguments.of(new BadType(), "BadType.one()|'json' is not a media type"),
                Arguments.of(new OpenCredentials(), "OpenCredentials.one()|credentials from every origin"),
                Arguments.of(new TwoHandlers(), "TwoHandlers.two()|TwoHandlers.one(IOException)"),
                Arguments.of(new Unmarked(), "Unmarked has no role"),
                Arguments.of(Unmarked.class, "Unmarked was added as a class"),
                Arguments.of(
                        new ServletInitializer(new Plain(), "/x").name("dispatcherServlet"),
                        "'dispatcherServlet'|already taken"),
                Arguments.of(new ServletInitializer(new Plain(), "/"), "'plain' is mapped to /"),
                Arguments.of(
                        new FilterInitializer((request, response, chain) -> {}, "/api/**"), "'/api/**'|/prefix/*"));
    }

    @ParameterizedTest
    @MethodSource
    void components(Object component, String parts) {
        assertThatThrownBy(() -> Served.with(component))
                .isInstanceOf(StartupException.class)
                .hasMessageContainingAll(parts.split("\\|"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--server.port=http|server.port is 'http'",
                "--server.port=70000|from 0 to 65535",
                "--server.prot=1|no setting server.prot",
                "8080|--name=value",
                "--server.servlet.context-path=shop|server.servlet.context-path is 'shop'",
                "--server.servlet.path=/a/**|server.servlet.path is '/a/**'",
                "--server.max-body-bytes=2MB|server.max-body-bytes"
            })
    void settings(String argument, String message) {
        assertThatThrownBy(() -> Served.on("tomcat").run(argument))
                .isInstanceOf(StartupException.class)
                .hasMessageContaining(message);
    }
}
