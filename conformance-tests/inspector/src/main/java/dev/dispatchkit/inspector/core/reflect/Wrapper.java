package dev.dispatchkit.inspector.core.reflect;

/** What the inspector has put round a part of the application, and a reader looks through. */
public interface Wrapper {
    Object wrapped();

    static Object unwrap(Object part) {
        return part instanceof Wrapper wrapper ? unwrap(wrapper.wrapped()) : part;
    }
}
