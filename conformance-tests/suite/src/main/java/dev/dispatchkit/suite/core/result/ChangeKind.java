package dev.dispatchkit.suite.core.result;

import static dev.dispatchkit.suite.core.result.Severity.BREAKS;
import static dev.dispatchkit.suite.core.result.Severity.COMPATIBLE;
import static dev.dispatchkit.suite.core.result.Severity.DIFFERS;
import static dev.dispatchkit.suite.core.result.Severity.LOST;
import static dev.dispatchkit.suite.core.result.Severity.OPENS;
import static dev.dispatchkit.suite.core.result.Severity.UNSEEN;

/**
 * Every kind of change that a comparison can find. This table alone decides how severe a change is. The ids appear in
 * {@code report.json}, and never change.
 */
public enum ChangeKind {
    OPEN_ROUTE_ADDED(
            "open-route-added", OPENS, "A new route lets anyone in, in an application that guards some route."),
    CALLER_ADMITTED("caller-admitted", OPENS, "A request that was turned away now gets through."),
    UNKNOWN_NOW_ADMITTED("unknown-now-admitted", OPENS, "A request whose response was unknown now gets through."),
    HANDLER_CHECK_REMOVED("handler-check-removed", OPENS, "A check on the handler itself no longer applies."),
    PATH_VARIANT_ADMITTED("path-variant-admitted", OPENS, "Another spelling of the path now gets past the login."),
    CORS_GRANTED("cors-granted", OPENS, "An origin now gets a CORS grant, or may now send credentials."),
    CORS_SETTINGS_CHANGED("cors-settings-changed", OPENS, "The declared CORS settings are new or different."),
    ACCESS_WIDENED("access-widened", OPENS, "The declared access rule admits more callers."),
    ANNOTATIONS_CHANGED(
            "annotations-changed",
            OPENS,
            "A handler has lost an annotation that may guard it, or that annotation has changed."),
    SECURITY_HEADER_REMOVED(
            "security-header-removed", OPENS, "A response has lost a security header, such as X-Frame-Options."),
    CACHING_MADE_PUBLIC("caching-made-public", OPENS, "A shared cache may now store a response that was private."),

    VALIDATION_REMOVED(
            "validation-removed", OPENS, "An input has lost a constraint, or a body is no longer validated."),
    SECRET_FIELD_ADDED(
            "secret-field-added", OPENS, "A response has a new field that is named like a password or a token."),
    ROUTE_REMOVED("route-removed", BREAKS, "A route is gone, or a listed request is no longer sent."),
    ROUTE_REMAPPED("route-remapped", BREAKS, "A handler has another pattern, method or condition."),
    HANDLER_CHANGED("handler-changed", BREAKS, "The route's request goes to another handler."),
    VARIANT_DIVERTED(
            "variant-diverted", BREAKS, "A similar request, such as one with a trailing slash, now ends elsewhere."),
    CALLER_REFUSED("caller-refused", BREAKS, "A request that reached the handler no longer does."),
    DECLARATION_REMOVED("declaration-removed", BREAKS, "A declared part, such as a security filter chain, is gone."),
    ANSWER_CHANGED("answer-changed", BREAKS, "A request gets another status, media type or redirect."),
    ACCESS_CHANGED("access-changed", BREAKS, "The declared access rule is stricter, or simply different."),
    CORS_SETTINGS_REMOVED("cors-settings-removed", BREAKS, "The declared CORS settings are gone."),
    CORS_GRANT_CHANGED("cors-grant-changed", BREAKS, "A CORS grant is lost, or allows something else."),
    CONTEXT_PATH_CHANGED("context-path-changed", BREAKS, "The application has another context path."),
    STEP_REMOVED("step-removed", BREAKS, "A request no longer passes a filter or an interceptor."),
    STEPS_REORDERED("steps-reordered", BREAKS, "A request passes filters or interceptors in another order."),
    VALIDATOR_BROKEN("validator-broken", BREAKS, "An ETag or a Last-Modified is lost, or does not give 304."),
    CACHING_CHANGED("caching-changed", BREAKS, "A response has another Cache-Control."),
    CHALLENGE_CHANGED("challenge-changed", BREAKS, "WWW-Authenticate offers other schemes."),
    HEADER_REMOVED("header-removed", BREAKS, "A response has lost a header, or a name in Vary."),
    ERROR_FIELD_REMOVED("error-field-removed", BREAKS, "The JSON body of an error has lost a field."),
    EXCEPTION_ANSWER_CHANGED("exception-answer-changed", BREAKS, "An exception gives another response."),
    EXCEPTION_HANDLER_CHANGED(
            "exception-handler-changed", BREAKS, "Another exception handler is declared for an exception."),

    RESPONSE_FIELD_REMOVED("response-field-removed", BREAKS, "A response has lost a field."),
    RESPONSE_FIELD_CHANGED("response-field-changed", BREAKS, "A field of a response has another type or date format."),
    RESPONSE_VALUE_REMOVED(
            "response-value-removed", BREAKS, "An enum in a response has lost a constant, or renamed one."),
    RESPONSE_CHANGED("response-changed", BREAKS, "A successful response has another status or media type, or no body."),
    INPUT_REMOVED("input-removed", BREAKS, "An input is no longer read."),
    INPUT_REQUIRED("input-required", BREAKS, "An input is now required, or there is a new required input."),
    INPUT_TYPE_CHANGED("input-type-changed", BREAKS, "An input has another type or date format."),
    INPUT_NARROWED("input-narrowed", BREAKS, "An input allows fewer values."),
    INPUT_DEFAULT_CHANGED("input-default-changed", BREAKS, "An optional input has another default value."),
    BAD_INPUT_ANSWER_CHANGED(
            "bad-input-answer-changed", BREAKS, "A mistake in an input is now rejected, or gets another status."),
    VALID_REQUEST_REJECTED(
            "valid-request-rejected", BREAKS, "A request that is valid by its declarations is now rejected."),
    HEADER_LIMIT_LOWERED("header-limit-lowered", BREAKS, "The container accepts only smaller request headers."),
    ROUTE_ADDED("route-added", DIFFERS, "There is a new route, and the gate cannot tell whether a guard covers it."),
    DECLARATION_ADDED("declaration-added", DIFFERS, "There is a new declared part, such as a login endpoint."),
    DECLARATION_CHANGED("declaration-changed", DIFFERS, "A declared part has another access rule or setting."),
    ANNOTATIONS_ADDED("annotations-added", DIFFERS, "A handler has a new annotation, and no dry run shows its effect."),
    UNTESTED_STEP_ADDED("untested-step-added", DIFFERS, "There is a new filter or interceptor, and no dry run."),
    CHOICES_CHANGED(
            "choices-changed", DIFFERS, "A setting of the framework has changed, and no dry run shows its effect."),
    KNOWN_BUGS_CHANGED(
            "known-bugs-changed", DIFFERS, "With a lock of format 1 or 2, a new Spring or container has a known bug."),
    UNKNOWN_PART_CHANGED("unknown-part-changed", DIFFERS, "A part that cannot be inspected is new, gone or different."),
    ANSWER_NOW_UNKNOWN("answer-now-unknown", DIFFERS, "A response in a lock of format 2 can no longer be observed."),
    NEAR_MISS_UNPAIRED(
            "near-miss-unpaired", DIFFERS, "Only one build was tried with a similar request, and no change tells why."),

    ANSWER_LOST("answer-lost", LOST, "A response that the lock knows is now unknown."),
    ROUTE_LOST("route-lost", LOST, "A route that the lock knows can no longer be reached or inspected."),

    SHAPE_LOST("shape-lost", LOST, "The lock knows the inputs or the fields of a response, and they are now unknown."),
    GUARDED_ROUTE_ADDED("guarded-route-added", COMPATIBLE, "There is a new route that anonymous does not reach."),
    PUBLIC_ROUTE_ADDED(
            "public-route-added", COMPATIBLE, "There is a new route, in an application that guards no route."),
    REQUEST_ADDED("request-added", COMPATIBLE, "Your .http file has a new request."),
    HANDLER_RENAMED("handler-renamed", COMPATIBLE, "A handler or its class has another name."),
    PATTERN_RESPELLED("pattern-respelled", COMPATIBLE, "A pattern takes the same requests in another spelling."),
    STEP_RENAMED("step-renamed", COMPATIBLE, "A new filter or interceptor replaces one that is gone."),
    EXCEPTION_ADDED(
            "exception-added", COMPATIBLE, "An exception class is new, or has another name and the same response."),
    ANNOTATIONS_HARMLESS(
            "annotations-harmless", COMPATIBLE, "A handler has a new annotation, or has lost one that guards nothing."),
    CORS_HEADER_ADDED("cors-header-added", COMPATIBLE, "A CORS grant allows or exposes a further header."),
    WEBJAR_UPGRADED("webjar-upgraded", COMPATIBLE, "Static files come from another release of the same WebJar."),
    STACK_CHANGED("stack-changed", COMPATIBLE, "Spring, Boot or the container has another release."),
    KNOWN_BUG_ADDED("known-bug-added", COMPATIBLE, "A new release of Spring or the container has a known bug."),
    CHOICES_SHOWN(
            "choices-shown", COMPATIBLE, "A setting of the framework has changed, whose effect the dry runs show."),
    DETAIL_CHANGED(
            "detail-changed",
            COMPATIBLE,
            "The lock differs in a detail that no client sees, such as the name of an advice."),
    RESPONSE_FIELD_ADDED("response-field-added", COMPATIBLE, "A response has a new field."),
    RESPONSE_VALUE_ADDED("response-value-added", COMPATIBLE, "An enum in a response has a new constant."),
    INPUT_ADDED("input-added", COMPATIBLE, "There is a new optional input."),
    INPUT_WIDENED("input-widened", COMPATIBLE, "An input allows more values, or is no longer required."),
    HEADER_LIMIT_RAISED("header-limit-raised", COMPATIBLE, "The container accepts larger request headers."),
    STEP_ADDED("step-added", COMPATIBLE, "There is a new filter or interceptor, whose effect the dry runs show."),
    VALIDATOR_ADDED("validator-added", COMPATIBLE, "An ETag or a Last-Modified now gives 304."),
    HEADER_ADDED(
            "header-added",
            COMPATIBLE,
            "A response has gained a header, a name in Vary, or a Cache-Control that forbids reuse."),
    ERROR_FIELD_ADDED("error-field-added", COMPATIBLE, "The JSON body of an error has gained a field."),
    PATH_VARIANT_REFUSED("path-variant-refused", COMPATIBLE, "Another spelling of the path no longer gets in."),

    ANSWER_FLAKY("answer-flaky", UNSEEN, "A response still varies between runs, so the lock does not record it."),
    ANSWER_WAS_UNKNOWN(
            "answer-was-unknown", UNSEEN, "The lock has no response for a request, and the request is now refused."),
    ANSWER_UNPAIRED("answer-unpaired", UNSEEN, "Only one build got the request, as for a new folder of files.");

    private final String id;
    private final Severity severity;
    private final String meaning;

    ChangeKind(String id, Severity severity, String meaning) {
        this.id = id;
        this.severity = severity;
        this.meaning = meaning;
    }

    public String id() {
        return id;
    }

    public Severity severity() {
        return severity;
    }

    /** One sentence for the manual's table of change kinds. */
    public String meaning() {
        return meaning;
    }
}
