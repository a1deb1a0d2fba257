package dev.dispatchkit.inspector.protocol;

import java.util.List;
import java.util.Optional;

/**
 * How the framework would dispatch one sample request. A text or a list is empty where there is nothing to tell.
 *
 * @param id the number of the handler that gets the request, or -1 if none does
 * @param status the status with which the framework would reject the request, or 0 if it would not
 * @param takenBy the application's exception handler that would write that rejection
 * @param tie the handlers that match equally well, so that the framework cannot choose
 * @param filters the container's filters, in order
 * @param security the filters of Spring Security's chain, in order
 * @param access what Spring Security asks of a caller; absent if the application does not have it
 * @param annotations the handler's annotations of Spring Security
 * @param allAnnotations all annotations of the handler that may have an effect
 * @param eachAnnotation the same annotations one by one, each with its effect
 * @param roles the authorities that the annotations name
 * @param cors a description of the CORS settings that apply
 * @param origins the origins that those settings allow
 * @param corsHeaders the request headers that those settings allow
 * @param unknown why the look-up could not be completed
 * @param found for a missing static file, the longest start of its path that names a folder
 * @param controller the name of the handler's class
 * @param returns differs between handlers whose errors may be written differently, such as a body and a view
 */
public record DispatchDescriptor(
        int id,
        String handler,
        int status,
        String takenBy,
        List<String> tie,
        List<String> filters,
        List<String> security,
        List<String> interceptors,
        Optional<AccessRule> access,
        String annotations,
        String allAnnotations,
        List<AnnotationDescriptor> eachAnnotation,
        List<String> roles,
        String cors,
        List<String> origins,
        List<String> corsHeaders,
        String unknown,
        List<ExceptionMapping> exceptions,
        String found,
        List<Rival> rivals,
        String controller,
        String returns) {
    /**
     * Where an exception would go if the handler threw it.
     *
     * @param handler the application's exception handler, or empty if the framework resolves the exception
     * @param status the status that is declared for it, or empty
     * @param hides the handlers of later advice that name the same exception, and so never get it
     */
    public record ExceptionMapping(String exception, String handler, String status, List<String> hides) {}

    /** A mapping whose pattern matches the path, and why it does not get the request. */
    public record Rival(String handler, String pattern, String why) {}
}
