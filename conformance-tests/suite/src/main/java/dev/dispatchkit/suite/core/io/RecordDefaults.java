package dev.dispatchkit.suite.core.io;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.deser.SettableBeanProperty;
import com.fasterxml.jackson.databind.deser.ValueInstantiator;
import com.fasterxml.jackson.databind.deser.impl.PropertyValueBuffer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A Jackson module for formats that leave empty values out. A record component that the input lacks gets the empty value
 * of its type. If its type has no empty value, the missing component is an error.
 */
public final class RecordDefaults extends SimpleModule {
    private static final long serialVersionUID = 1;

    private static final Map<Class<?>, Object> OF_JDK =
            Map.of(String.class, "", List.class, List.of(), Map.class, Map.of(), Optional.class, Optional.empty());

    private final transient Map<Class<?>, Object> emptyValues = new HashMap<>(OF_JDK);

    /** @param ownEmptyValues the empty value of each further type that has one */
    public RecordDefaults(List<?> ownEmptyValues) {
        ownEmptyValues.forEach(value -> emptyValues.put(value.getClass(), value));
    }

    @Override
    public void setupModule(SetupContext context) {
        context.addValueInstantiators((DeserializationConfig config, BeanDescription type, ValueInstantiator usual) ->
                type.isRecordType() ? new Filling(usual, emptyValues) : usual);
    }

    private static final class Filling extends ValueInstantiator.Delegating {
        private static final long serialVersionUID = 1;

        private final transient Map<Class<?>, Object> emptyValues;

        Filling(ValueInstantiator usual, Map<Class<?>, Object> emptyValues) {
            super(usual);
            this.emptyValues = emptyValues;
        }

        @Override
        public Object createFromObjectWith(
                DeserializationContext context, SettableBeanProperty[] components, PropertyValueBuffer buffer)
                throws IOException {
            Object[] values = buffer.getParameters(components);
            for (int i = 0; i < values.length; i++) {
                if (values[i] == null) {
                    values[i] = emptyValues.get(components[i].getType().getRawClass());
                }
                if (values[i] == null) {
                    context.reportInputMismatch(components[i], "'%s' is missing", components[i].getName());
                }
            }
            return createFromObjectWith(context, values);
        }
    }
}
