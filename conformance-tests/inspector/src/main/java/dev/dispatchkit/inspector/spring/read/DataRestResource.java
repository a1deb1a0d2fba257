package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.spring.read.ExportedRepository.Association;
import dev.dispatchkit.inspector.spring.read.ExportedRepository.Operation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One resource of an exported repository, such as its collection, an item, a search or an association.
 *
 * @param pattern the path pattern, in which only ids are still variables
 * @param calls the methods of the repository that each supported HTTP method calls, in order
 */
record DataRestResource(String pattern, Map<String, List<Method>> calls) {
    private static final String REPOSITORY = "{repository}";
    private static final List<Operation> READ = List.of(Operation.FIND_ONE);
    private static final List<Operation> UPDATE = List.of(Operation.FIND_ONE, Operation.SAVE);

    private static final Map<String, List<Operation>> ON_COLLECTION =
            Map.of("GET", List.of(Operation.FIND_ALL), "HEAD", List.of(), "POST", List.of(Operation.SAVE));
    private static final Map<String, List<Operation>> ON_ITEM = Map.of(
            "GET",
            READ,
            "HEAD",
            READ,
            "PUT",
            UPDATE,
            "PATCH",
            UPDATE,
            "DELETE",
            List.of(Operation.FIND_ONE, Operation.DELETE));
    private static final Map<String, List<Operation>> ON_SINGLE_LINK =
            Map.of("GET", READ, "PUT", UPDATE, "DELETE", UPDATE);
    private static final Map<String, List<Operation>> ON_MANY_LINKS =
            Map.of("GET", READ, "PUT", UPDATE, "PATCH", UPDATE, "POST", UPDATE);
    private static final Map<String, List<Operation>> ON_LINKED_ID = Map.of("GET", READ, "DELETE", UPDATE);

    static boolean isTemplate(String pattern) {
        return pattern.contains(REPOSITORY);
    }

    /** Returns the resources of one repository that a pattern such as {@code /{repository}/{id}} stands for. */
    static List<DataRestResource> of(String template, String segment, ExportedRepository repository) {
        String pattern = template.replace(REPOSITORY, segment);
        if (template.endsWith("/profile/" + REPOSITORY)) {
            return List.of(readOnly(pattern, List.of()));
        }
        return switch (template.substring(template.indexOf(REPOSITORY) + REPOSITORY.length())) {
            case "" -> List.of(of(pattern, ON_COLLECTION, repository.httpMethods(false), repository));
            case "/{id}" -> List.of(of(pattern, ON_ITEM, repository.httpMethods(true), repository));
            case "/search" -> repository.searches().isEmpty() ? List.of() : List.of(readOnly(pattern, List.of()));
            case "/search/{search}" ->
                repository.searches().entrySet().stream()
                        .map(search ->
                                readOnly(pattern.replace("{search}", search.getKey()), List.of(search.getValue())))
                        .toList();
            case "/{id}/{property}" -> ofAssociations(pattern, false, repository);
            case "/{id}/{property}/{propertyId}" -> ofAssociations(pattern, true, repository);
            default -> List.of(readOnly(pattern, List.of()));
        };
    }

    private static List<DataRestResource> ofAssociations(
            String pattern, boolean withLinkedId, ExportedRepository repository) {
        List<DataRestResource> resources = new ArrayList<>();
        for (Map.Entry<String, Association> entry : repository.associations().entrySet()) {
            Association association = entry.getValue();
            Map<String, List<Operation>> ofProperty = association.many() ? ON_MANY_LINKS : ON_SINGLE_LINK;
            resources.add(of(
                    pattern.replace("{property}", entry.getKey()),
                    withLinkedId ? ON_LINKED_ID : ofProperty,
                    association.httpMethods(),
                    repository));
        }
        return resources;
    }

    private static DataRestResource readOnly(String pattern, List<Method> calls) {
        return new DataRestResource(pattern, Map.of("GET", calls, "HEAD", List.of()));
    }

    private static DataRestResource of(
            String pattern,
            Map<String, List<Operation>> operations,
            List<String> exported,
            ExportedRepository repository) {
        Map<String, List<Method>> calls = new TreeMap<>();
        operations.forEach((httpMethod, steps) -> {
            if (exported.contains(httpMethod)) {
                calls.put(
                        httpMethod,
                        steps.stream()
                                .flatMap(step -> repository.methodFor(step).stream())
                                .toList());
            }
        });
        return new DataRestResource(pattern, calls);
    }
}
