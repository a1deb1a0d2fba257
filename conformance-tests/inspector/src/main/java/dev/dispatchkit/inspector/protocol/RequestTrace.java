package dev.dispatchkit.inspector.protocol;

import java.util.List;
import java.util.Optional;

/**
 * What the inspector saw of one marked request inside the application.
 *
 * @param trail the filters and interceptors that the request met, in order
 * @param part the filter or interceptor that did not let the request go on
 * @param by the name under which that part is shown, which for a security library is the library's name
 * @param login whether that part is the application's own filter within a security chain
 * @param handler the handler whose stub the request reached
 * @param then a second handler that the request reached afterwards, as by a forward
 * @param undecided whether a check that a dry run cannot run, such as an aspect, guards the handler
 * @param unmade whether the exception that the stub was to throw could not be created
 * @param resolvedBy the application's exception handler that wrote the answer
 * @param declinedBy an exception handler that was chosen, and then failed
 * @param failure the root cause of the first exception, with its message
 * @param erred whether the request was dispatched to the error page
 * @param errorPage the handler that the error dispatch reached, if that handler could not safely be run
 * @param unknown why the request had to be stopped before its answer was decided
 * @param binding present if the request went further than the stub
 */
public record RequestTrace(
        List<String> trail,
        Optional<String> part,
        Optional<String> by,
        boolean login,
        Optional<String> handler,
        Optional<String> then,
        boolean undecided,
        boolean unmade,
        Optional<String> resolvedBy,
        Optional<String> declinedBy,
        Optional<String> failure,
        boolean erred,
        Optional<String> errorPage,
        Optional<String> unknown,
        Optional<BindingTrace> binding) {}
