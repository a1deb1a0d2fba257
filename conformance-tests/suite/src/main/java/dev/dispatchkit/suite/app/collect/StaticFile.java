package dev.dispatchkit.suite.app.collect;

import dev.dispatchkit.suite.app.send.RealRequests;
import dev.dispatchkit.suite.app.send.Seen;
import dev.dispatchkit.suite.app.send.Shapes;
import dev.dispatchkit.suite.app.snapshot.Answer;
import dev.dispatchkit.suite.app.snapshot.Value;
import dev.dispatchkit.suite.core.http.Headers;
import dev.dispatchkit.suite.core.http.Request;
import java.util.List;
import java.util.Map;

/** Really fetches one file of a location. Which one, and its type, are no part of the answer, since files come and go. */
final class StaticFile {
    private StaticFile() {}

    /** None if the route serves none of these files, or no one gets to it. */
    static Value answer(Route route, RouteAnswers answers, Identities identities, List<String> files) {
        return files.stream()
                .map(file -> route.pattern.isLiteral() && route.spelling.endsWith("/" + file)
                        ? route.spelling
                        : route.pattern.literalStart() + "/" + file)
                .filter(route.pattern::matches)
                .findFirst()
                .map(path -> new Sample("GET", path, "", Map.of()))
                .flatMap(sample -> new Admission(identities, sample, who -> answers.alone(sample, who))
                        .wayIn()
                        .map(seen -> shape(sample, seen, answers)))
                .orElse(Value.none());
    }

    private static Value shape(Sample sample, Seen seen, RouteAnswers answers) {
        if (!(seen.answer() instanceof Answer answer) || answer.status() != 200) {
            return seen.answer() instanceof Answer other && other.status() == 0 ? Value.none() : seen.answer();
        }
        String caching = Shapes.caching(seen.headers());
        Answer shape = new Answer(
                Answer.End.ANSWERED,
                200,
                "",
                "",
                "",
                caching.isEmpty() ? Map.of() : Map.of(Answer.Mark.CACHING, caching),
                "");
        return RealRequests.revalidated(shape, Request.get(sample.target()), seen.headers(), conditional -> {
            Headers.Line condition = conditional.headers().lines().get(0);
            return answers.alone(sample.with(condition.name(), condition.value()), seen.who())
                    .get()
                    .status();
        });
    }
}
