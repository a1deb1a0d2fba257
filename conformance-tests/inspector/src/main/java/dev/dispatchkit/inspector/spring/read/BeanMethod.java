package dev.dispatchkit.inspector.spring.read;

import java.lang.reflect.Method;
import org.springframework.web.method.HandlerMethod;

/**
 * A method that a request would call on a bean: a handler, a resource method, or a method of a repository.
 *
 * @param bean the object that would be called, which is a proxy if any aspect applies to it
 * @param type the class or interface on which the application's authors put their annotations
 */
public record BeanMethod(Object bean, Class<?> type, Method method) {
    public static BeanMethod of(Object bean, Method method) {
        return new BeanMethod(bean, Handlers.typeOf(bean), method);
    }

    public static BeanMethod of(HandlerMethod handler) {
        return of(handler.getBean(), handler.getMethod());
    }
}
