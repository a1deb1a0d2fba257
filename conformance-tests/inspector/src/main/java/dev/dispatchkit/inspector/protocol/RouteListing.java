package dev.dispatchkit.inspector.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An application's mappings, and the settings that apply to all of them.
 *
 * @param ownsContextPath whether the application sets its context path itself, and not its deployment
 * @param addedPath a servlet path that was added for the fixture, and that the application does not have otherwise
 * @param fixture whether the routes of the conformance suite are served too
 * @param door whether the inspector can stop a request before its handler, and so accepts dry runs
 * @param choices the settings in which the application departs from its framework's defaults
 * @param versions the release of each component, such as {@code spring} and {@code tomcat}
 * @param declarations the parts of the application that are no routes
 * @param unknown the reasons why some routes cannot be listed
 */
public record RouteListing(
        int protocol,
        String implementation,
        String contextPath,
        boolean ownsContextPath,
        Optional<String> addedPath,
        boolean fixture,
        boolean door,
        List<String> choices,
        Map<String, String> versions,
        List<MappingDescriptor> mappings,
        List<ScopeDescriptor> scopes,
        List<Declaration> declarations,
        List<String> unknown) {}
