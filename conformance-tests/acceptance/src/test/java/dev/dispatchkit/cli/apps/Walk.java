package dev.dispatchkit.cli.apps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.snapshot.Scenario;
import dev.dispatchkit.suite.core.http.Request;
import dev.dispatchkit.suite.core.http.Response;
import dev.dispatchkit.suite.core.report.BlockText;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends a real request for each line of the shop's lock, and compares. It makes its requests by itself, from the lock's text. */
record Walk(Running shop) {
    void along(Path lock) throws Exception {
        List<BlockText> routes = Locks.blocks(lock).stream()
                .filter(entry -> entry.handler().matches("(Orders|Pages)\\..*"))
                .toList();
        assertThat(routes).hasSize(15);
        for (BlockText route : routes) {
            Request request = requestFor(route.title());
            toTheHandler(route, request);
            for (String exception : List.of("OrderMissing", "OutOfStock", "Refusal")) {
                Response answer = shop.send(request.header("X-Raise", exception), "admin");
                String taker = answer.status() == 500 ? "500" : answer.text() + " " + answer.status();
                assertThat(taker)
                        .as(route + " " + exception)
                        .isEqualTo(route.lines().getOrDefault("throws " + exception, "500"));
            }
            String[] target = request.target().split("(?=\\?)", 2);
            String query = target.length > 1 ? target[1] : "";
            String slashed = target[0].endsWith("/") ? target[0].replaceFirst("/$", "") : target[0] + "/";
            nearMiss(
                    route,
                    Scenario.TRAILING_SLASH,
                    new Request(request.method(), slashed + query, request.headers(), ""));
            nearMiss(route, Scenario.OTHER_METHOD, new Request("PATCH", request.target(), request.headers(), ""));
            Matcher word = Pattern.compile("(.*/)([a-z]{3,})(.*)").matcher(target[0]);
            assertThat(word.matches()).isTrue();
            nearMiss(
                    route,
                    Scenario.OTHER_CASE,
                    new Request(
                            request.method(),
                            word.group(1) + word.group(2).toUpperCase(Locale.ROOT) + word.group(3) + query,
                            request.headers(),
                            ""));
        }
    }

    private void toTheHandler(BlockText route, Request request) throws Exception {
        Response answer = shop.send(request, "admin");
        assertThat(answer.headers().value("X-Method")).as(route.title()).contains(route.handler());
        assertThat(answer.headers().value("X-Interceptors")).as(route.title()).contains(route.line("interceptors"));
        assertThat(route.line("filters"))
                .as(route.title())
                .endsWith("springSecurityFilterChain, "
                        + answer.headers().value("X-Filters").orElseThrow());

        String access = shop.send(request).status() == 200
                ? "open"
                : shop.send(request, "user").status() == 200 ? "login" : "needs ROLE_ADMIN";
        assertThat(access)
                .as(route.title())
                .isEqualTo(
                        route.line("annotations").equals("@PreAuthorize(\"hasRole('ADMIN')\")")
                                ? "needs ROLE_ADMIN"
                                : route.line("access"));

        Optional<String> granted = shop.send(request.header("Origin", "https://friend.example"), "admin")
                .headers()
                .value("Access-Control-Allow-Origin");
        assertThat(route.line("cors").replaceFirst(";.*", ""))
                .as(route.title())
                .isEqualTo(granted.map(origin -> "origins " + origin).orElse(""));
    }

    private void nearMiss(BlockText route, Scenario nearMiss, Request request) throws Exception {
        String said = route.line(nearMiss.label());
        if (!said.isEmpty()) {
            Response answer = shop.send(request, "admin");
            String handler = answer.headers().value("X-Method").orElse("");
            String end = handler.isEmpty()
                    ? String.valueOf(answer.status())
                    : handler.equals(route.handler()) ? "same" : "goes to " + handler;
            if (said.equals("no match")) {
                // The request is treated as one for an unknown path, or it belongs to another route.
                assertThat(end).as(route.title() + " " + nearMiss.label()).matches("404|405|goes to .*");
                return;
            }
            assertThat(end)
                    .as(route.title() + " " + nearMiss.label())
                    .isEqualTo(said.matches("(access|filters|interceptors) .*") ? "same" : said);
        }
    }

    private static Request requestFor(String title) {
        String[] words = title.split(" ");
        String path = words[1].replaceAll("\\{slug.*", "ab").replaceAll("\\{[^/]*|\\*\\*", "42");
        Request request =
                Request.request(words[0].replace("ANY", "GET"), path + (title.contains("params full") ? "?full" : ""));
        return title.contains("consumes") ? request.header("Content-Type", "application/json") : request;
    }
}
