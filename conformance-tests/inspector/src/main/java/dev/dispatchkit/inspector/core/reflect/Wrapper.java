package dev.dispatchkit.inspector.core.reflect;

/**
 * Marks an object that the inspector has wrapped around a part of the application. Readers unwrap it to see the
 * original.
 */
public interface Wrapper {
    Object wrapped();

    static Object unwrap(Object part) {
        return part instanceof Wrapper wrapper ? unwrap(wrapper.wrapped()) : part;
    }
}
