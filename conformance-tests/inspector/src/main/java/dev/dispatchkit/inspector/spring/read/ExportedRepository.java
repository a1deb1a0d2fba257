package dev.dispatchkit.inspector.spring.read;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.springframework.util.ClassUtils;

/**
 * One repository that Spring Data REST exports. It is read by reflection, because an application may not have Spring
 * Data.
 *
 * @param metadata the repository's {@code ResourceMetadata}
 * @param repositories the application's {@code Repositories}
 */
record ExportedRepository(Reflected metadata, Reflected repositories) {
    private static final String CRUD_REPOSITORY = "org.springframework.data.repository.CrudRepository";

    /** What a handler of Spring Data REST does with a repository, and the getter of the method that does it. */
    enum Operation {
        FIND_ALL("getFindAllMethod"),
        FIND_ONE("getFindOneMethod"),
        SAVE("getSaveMethod"),
        DELETE("getDeleteMethod");

        private final String getter;

        Operation(String getter) {
            this.getter = getter;
        }
    }

    /**
     * A property that links to another exported resource.
     *
     * @param many whether the property holds a collection or a map
     */
    record Association(boolean many, List<String> httpMethods) {}

    /** Returns the path segment of a {@code ResourceMapping}. */
    static String segmentOf(Reflected mapping) {
        return mapping.call("getPath").text().replaceFirst("^/", "");
    }

    static List<Reflected> elementsOf(Reflected iterable) {
        List<Reflected> elements = new ArrayList<>();
        for (Object element : iterable.as(Iterable.class)) {
            elements.add(new Reflected(element));
        }
        return elements;
    }

    private Class<?> domainType() {
        return metadata.call("getDomainType").as(Class.class);
    }

    /** Returns the HTTP methods of the collection resource, or those of the item resource. */
    List<String> httpMethods(boolean ofItem) {
        Class<?> types = ClassUtils.resolveClassName(
                "org.springframework.data.rest.core.mapping.ResourceType",
                metadata.as(Object.class).getClass().getClassLoader());
        return new Reflected(types.getEnumConstants())
                .items().stream()
                        .filter(type -> type.text().equals(ofItem ? "ITEM" : "COLLECTION"))
                        .flatMap(type -> httpMethodsOf(type).stream())
                        .toList();
    }

    private List<String> httpMethodsOf(Reflected resource) {
        return elementsOf(metadata.call("getSupportedHttpMethods").call("getMethodsFor", resource.value())).stream()
                .map(Reflected::text)
                .toList();
    }

    /** Returns the exported query methods by their path segment. */
    Map<String, Method> searches() {
        Map<String, Method> searches = new TreeMap<>();
        for (Reflected search : elementsOf(metadata.call("getSearchResourceMappings"))) {
            if (search.call("isExported").isTrue()) {
                searches.put(segmentOf(search), search.call("getMethod").as(Method.class));
            }
        }
        return searches;
    }

    /** Returns the exported associations by their path segment. */
    Map<String, Association> associations() {
        Map<String, Association> associations = new TreeMap<>();
        for (Reflected property : elementsOf(repositories.call("getPersistentEntity", domainType()))) {
            Reflected mapping = metadata.call("getMappingFor", property.value());
            if (mapping.call("isExported").isTrue()) {
                boolean many = property.call("isCollectionLike").isTrue()
                        || property.call("isMap").isTrue();
                associations.put(segmentOf(mapping), new Association(many, httpMethodsOf(property)));
            }
        }
        return associations;
    }

    private Reflected information() {
        return repositories.call("getRequiredRepositoryInformation", domainType());
    }

    /** Returns the method that Spring Data calls for the operation, if the repository has one. */
    Optional<Method> methodFor(Operation operation) {
        Optional<?> found =
                information().call("getCrudMethods").call(operation.getter).as(Optional.class);
        // Unless the application has declared a method for deleting, Spring Data deletes by id.
        return found.map(Method.class::cast)
                .map(method -> operation == Operation.DELETE
                                && method.getDeclaringClass().getName().equals(CRUD_REPOSITORY)
                        ? ClassUtils.getMethod(method.getDeclaringClass(), "deleteById", Object.class)
                        : method);
    }

    BeanMethod call(Method method) {
        Optional<?> bean = repositories.call("getRepositoryFor", domainType()).as(Optional.class);
        return new BeanMethod(
                bean.orElseThrow(), information().call("getRepositoryInterface").as(Class.class), method);
    }
}
