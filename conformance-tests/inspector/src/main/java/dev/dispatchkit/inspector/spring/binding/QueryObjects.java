package dev.dispatchkit.inspector.spring.binding;

import static java.util.Objects.requireNonNull;

import dev.dispatchkit.inspector.core.binding.AnnotationValues;
import dev.dispatchkit.inspector.core.binding.Constraints;
import dev.dispatchkit.inspector.core.binding.Declared;
import dev.dispatchkit.inspector.core.binding.GenericType;
import dev.dispatchkit.inspector.core.binding.InputBuilder;
import dev.dispatchkit.inspector.core.binding.TextInputs;
import dev.dispatchkit.inspector.core.reflect.Reflected;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.Property;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.WebDataBinder;

/** Describes the parameters that Spring binds to an object's constructor and setters, as it does for a form. */
final class QueryObjects {
    /** Forms rarely nest objects, and an entity that serves as a form may lead to the whole domain model. */
    private static final int MAX_DEPTH = 3;

    private final WebDataBinder binder;
    private final Deque<Class<?>> enclosing = new ArrayDeque<>();

    /** Spring would fail to create the object for any request. */
    static final class NoConstructorException extends RuntimeException {
        private static final long serialVersionUID = 1;

        NoConstructorException(IllegalStateException cause) {
            super(cause.getMessage(), cause);
        }
    }

    private record Slot(String name, Declared declared, TypeDescriptor target) {}

    QueryObjects(WebDataBinder binder) {
        this.binder = binder;
    }

    /** Returns whether Spring can certainly create the object by itself. */
    static boolean isPlain(Declared declared) {
        GenericType type = declared.type();
        return !type.isOfJdk()
                && !Modifier.isAbstract(type.raw().getModifiers())
                && (type.raw().isRecord()
                        || Stream.of(type.raw().getDeclaredConstructors())
                                .anyMatch(one -> one.getParameterCount() == 0));
    }

    /** Returns a test of whether the binder can convert a text to the target. */
    static Predicate<String> converts(WebDataBinder binder, TypeDescriptor target) {
        return text -> {
            try {
                return binder.convertIfNecessary(text, target.getType(), target) != null;
            } catch (RuntimeException e) {
                return false;
            }
        };
    }

    List<InputBuilder> fieldsOf(GenericType type, Constraints constraints) {
        return type.isOfJdk() ? List.of() : fieldsOf(type, "", constraints);
    }

    private List<InputBuilder> fieldsOf(GenericType owner, String prefix, Constraints constraints) {
        List<InputBuilder> inputs = new ArrayList<>();
        enclosing.push(owner.raw());
        for (Slot slot : slotsOf(owner)) {
            String name = prefix + slot.name();
            Class<?> type = slot.declared().type().raw();
            if (!isNested(slot.declared())) {
                if (new Reflected(binder).call("isAllowed", name).isTrue()) {
                    inputs.add(TextInputs.describe(
                            name, owner.toString(), slot.declared(), constraints, converts(binder, slot.target())));
                }
            } else if (enclosing.size() < MAX_DEPTH && !enclosing.contains(type)) {
                inputs.addAll(fieldsOf(slot.declared().type(), name + ".", constraints.within(slot.declared())));
            }
        }
        enclosing.pop();
        return inputs;
    }

    private boolean isNested(Declared property) {
        ConversionService conversions = binder.getConversionService();
        Class<?> type = property.type().raw();
        // Before Spring 6.1, only the outermost object could be a record.
        boolean creatable = isPlain(property) && (!type.isRecord() || new Reflected(binder).has("construct"));
        return creatable
                && TextInputs.isCustom(property.type())
                && binder.findCustomEditor(type, null) == null
                && (conversions == null || !conversions.canConvert(String.class, type));
    }

    private static Collection<Slot> slotsOf(GenericType owner) {
        Map<String, Slot> slots = new TreeMap<>();
        for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(owner.raw())) {
            Method setter = property.getWriteMethod();
            if (setter != null) {
                GenericType type = owner.member(setter.getGenericParameterTypes()[0], setter.getDeclaringClass());
                TypeDescriptor target = new TypeDescriptor(
                        new Property(owner.raw(), property.getReadMethod(), setter, property.getName()));
                slots.put(
                        property.getName(),
                        new Slot(property.getName(), Declared.property(owner, property.getName(), type), target));
            }
        }
        try {
            Constructor<?> constructor = BeanUtils.getResolvableConstructor(owner.raw());
            @Nullable
            String[] names =
                    constructor.getParameterCount() == 0 ? new String[0] : BeanUtils.getParameterNames(constructor);
            for (int i = 0; i < names.length; i++) {
                Parameter parameter = constructor.getParameters()[i];
                String javaName = requireNonNull(names[i]);
                String name = AnnotationValues.text(List.of(parameter.getAnnotations()), "BindParam", "value")
                        .orElse(javaName);
                Declared declared =
                        Declared.property(owner, javaName, owner.member(parameter.getParameterizedType(), owner.raw()));
                slots.put(name, new Slot(name, declared, new TypeDescriptor(new MethodParameter(constructor, i))));
            }
        } catch (IllegalStateException e) {
            throw new NoConstructorException(e);
        }
        return slots.values();
    }
}
