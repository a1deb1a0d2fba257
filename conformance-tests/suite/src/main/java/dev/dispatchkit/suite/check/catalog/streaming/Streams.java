package dev.dispatchkit.suite.check.catalog.streaming;

import static dev.dispatchkit.suite.check.rule.Answers.body;
import static dev.dispatchkit.suite.check.rule.Answers.handledBy;
import static dev.dispatchkit.suite.check.rule.Answers.json;
import static dev.dispatchkit.suite.check.rule.Answers.mediaType;
import static dev.dispatchkit.suite.check.rule.Answers.noBody;
import static dev.dispatchkit.suite.check.rule.Answers.refused;
import static dev.dispatchkit.suite.check.rule.Answers.status;
import static dev.dispatchkit.suite.check.rule.Bodies.eventStream;
import static dev.dispatchkit.suite.check.rule.Bodies.length;
import static dev.dispatchkit.suite.check.rule.Citation.COMMON;
import static dev.dispatchkit.suite.check.rule.Citation.rfc9110;
import static dev.dispatchkit.suite.check.rule.Feature.EXTRAS;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.must;
import static dev.dispatchkit.suite.check.rule.RuleBuilder.should;
import static dev.dispatchkit.suite.check.rule.Spring.api;
import static dev.dispatchkit.suite.check.rule.Spring.reference;
import static dev.dispatchkit.suite.core.http.Request.get;
import static dev.dispatchkit.suite.core.http.Request.head;

import dev.dispatchkit.suite.check.rule.Check;
import dev.dispatchkit.suite.check.rule.Citation;
import dev.dispatchkit.suite.check.rule.Feature;
import dev.dispatchkit.suite.check.rule.RuleBuilder;
import java.util.List;
import java.util.stream.IntStream;

/** Streams, emitters and server-sent events. */
public final class Streams {
    private static final String ROOT = EXTRAS + "streaming/";
    private static final Citation RAW = async("Raw Data", "output-stream");
    private static final Citation OBJECTS = async("Objects", "objects");
    private static final Citation EVENTS = async("SSE", "sse");
    private static final Check BOTH_EVENTS =
            eventStream("data=early event=tick id=1 retry=500", "data={\"name\":\"café\"}");

    private Streams() {}

    public static List<RuleBuilder> rules() {
        RuleBuilder whole = must(
                        "streaming/body", "A streamed body arrives complete, with the status and headers of its entity")
                .source(RAW, COMMON);
        IntStream.of(0, 10, 16_384, 16_385, 70_000)
                .forEach(size -> whole.send("of-" + size, get(ROOT + "body?size=" + size))
                        .expect(handledBy(202, "body"), mediaType("text/plain"), length(size)));
        return List.of(
                whole,
                must("streaming/head", "HEAD to a streamed response gives its headers and no body")
                        .source(rfc9110("9.3.2"))
                        .send("stream", head(ROOT + "body"))
                        .send("emitter", head(ROOT + "emitter"))
                        .expect(status(202), noBody()),
                must(
                                "streaming/fails-before-first-byte",
                                "A stream that fails before it has sent anything goes to the exception handlers")
                        .source(async("Exception Handling", "exceptions"))
                        .send("stream", get(ROOT + "body-fails"))
                        .send("emitter-at-once", get(ROOT + "emitter-fails?early=true"))
                        .send("emitter-later", get(ROOT + "emitter-fails?early=false"))
                        .expect(handledBy(409, "first-contested")),
                must(
                                "streaming/input-read-once",
                                "A body that can be read only once is sent in full, whatever range is requested")
                        .source(reference("Range Requests", "webmvc/mvc-range"))
                        .send("plain", get(ROOT + "input"))
                        .send("range", get(ROOT + "input").header("Range", "bytes=0-1"))
                        .expect(handledBy("input"), body("0123456789")),
                must(
                                "streaming/emitter",
                                "An emitter sends what it was given before the handler returned, and then the rest")
                        .source(OBJECTS)
                        .send(get(ROOT + "emitter"))
                        .expect(handledBy(202, "emitter"), body("early late")),
                must("streaming/events", "Server-sent events carry their id, name, retry time and data, in order")
                        .source(EVENTS, COMMON)
                        .send("emitter", get(ROOT + "events").accept("text/event-stream"))
                        .send("any-type", get(ROOT + "events"))
                        .source(EVENTS)
                        .needs(Feature.FUNCTIONAL_ROUTES)
                        .send("functional", get(ROOT + "functional/events"))
                        .expect(BOTH_EVENTS),
                should(
                                "streaming/event-data",
                                "An event's data arrives as it was, with its accents and line breaks, and starts no other field")
                        .source(EVENTS.should(), COMMON.should())
                        .send("accent", get(ROOT + "event?data=caf%C3%A9"))
                        .expect(handledBy("event"), eventStream("data=café"))
                        .send("line-feed", get(ROOT + "event?data=a%0Aid:b"))
                        .send("carriage-return", get(ROOT + "event?data=a%0Did:b"))
                        .send("both", get(ROOT + "event?data=a%0D%0Aid:b"))
                        .expect(eventStream("data=a|id:b")),
                must(
                                "streaming/time-out",
                                "An asynchronous result that times out gives 503, or the configured timeout result")
                        .source(api("context.request.async.DeferredResult"))
                        .together()
                        .send(get(ROOT + "late?fallback=false"))
                        .expect(refused(503))
                        .send(get(ROOT + "late?fallback=true"))
                        .expect(handledBy("fallback")),
                must(
                                "streaming/later-object",
                                "An object that is returned asynchronously is written like one that is returned directly")
                        .source(async("Callable", "callable"))
                        .send("callable", get(ROOT + "typed"))
                        .send("functional", get(ROOT + "functional/typed"))
                        .expect(status(201), json("[{\"name\":\"café\",\"count\":2}]"))
                        .send("unacceptable", get(ROOT + "typed").accept("image/png"))
                        .expect(status(406))
                        .send("nothing", get(ROOT + "nothing"))
                        .expect(noBody()));
    }

    private static Citation async(String title, String anchor) {
        return reference("Asynchronous Requests: " + title, "webmvc/mvc-ann-async#mvc-ann-async-" + anchor);
    }
}
