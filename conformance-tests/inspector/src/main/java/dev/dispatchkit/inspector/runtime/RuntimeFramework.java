package dev.dispatchkit.inspector.runtime;

import dev.dispatchkit.inspector.core.Framework;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.runtime.dispatch.DispatcherServlet;
import dev.dispatchkit.runtime.dispatch.Inspection;
import jakarta.servlet.Servlet;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The provider for dispatchkit's runtime. */
public record RuntimeFramework(String name, BooleanSupplier embedded) implements Framework {
    @Override
    public String implementation() {
        return name;
    }

    @Override
    public boolean ownsContextPath() {
        return embedded.getAsBoolean();
    }

    @Override
    public String dispatcherType() {
        return DispatcherServlet.class.getName();
    }

    @Override
    public Dispatcher dispatcher(Servlet servlet, ListingBuilder listing) {
        Inspection inspection = new Inspection((DispatcherServlet) servlet);
        RuntimeDispatcherReader reader = new RuntimeDispatcherReader(inspection, listing);
        return new Dispatcher(
                reader,
                new RuntimeInstrumenter(inspection, reader),
                Optional.of(new RuntimeHandlerStub(inspection, reader)));
    }
}
