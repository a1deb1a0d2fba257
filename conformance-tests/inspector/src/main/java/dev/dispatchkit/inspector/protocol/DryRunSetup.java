package dev.dispatchkit.inspector.protocol;

import java.util.List;
import java.util.Map;

/**
 * What the suite needs in order to send dry runs. The inspector gives it only once every handler has a stub.
 *
 * @param servletPath the path of the application's dispatcher, below the context path
 * @param users whether the inspector can log in a test user
 * @param roles the authorities that the application's security rules name
 * @param exceptions the short name of each exception that dry runs are to throw, by the name of its class
 * @param exceptionClasses the simple name of every exception class of the application; empty if they cannot be listed
 * @param files for each handler of static files, by its number, a few files in each of its locations
 * @param fileGroups for each handler of static files, one file for each pattern such as {@code admin/css/*.css}
 * @param plumbing the filters that the framework adds by itself, and that change with its releases
 * @param binds whether the stubs know the steps of {@link BindingStep}
 * @param launched whether dispatchkit has started the application, so that a test user may send real requests
 */
public record DryRunSetup(
        int protocol,
        String servletPath,
        boolean users,
        List<String> roles,
        Map<String, String> exceptions,
        List<String> exceptionClasses,
        Map<Integer, Map<String, List<String>>> files,
        Map<Integer, Map<String, String>> fileGroups,
        List<String> plumbing,
        boolean binds,
        boolean launched) {}
