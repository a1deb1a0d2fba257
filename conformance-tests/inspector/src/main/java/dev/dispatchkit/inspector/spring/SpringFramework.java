package dev.dispatchkit.inspector.spring;

import dev.dispatchkit.inspector.core.Framework;
import dev.dispatchkit.inspector.core.instrument.Instrumenter;
import dev.dispatchkit.inspector.core.read.FilterReader;
import dev.dispatchkit.inspector.core.read.ListingBuilder;
import dev.dispatchkit.inspector.spring.dryrun.SpringHandlerStub;
import dev.dispatchkit.inspector.spring.instrument.SecurityInstrumenter;
import dev.dispatchkit.inspector.spring.instrument.SpringInstrumenter;
import dev.dispatchkit.inspector.spring.read.SecurityChains;
import dev.dispatchkit.inspector.spring.read.SpringDispatcherReader;
import dev.dispatchkit.inspector.spring.read.SpringFilters;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import jakarta.servlet.Filter;
import jakarta.servlet.Servlet;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.springframework.web.servlet.DispatcherServlet;

/** The provider for Spring MVC. */
public final class SpringFramework implements Framework {
    public static final String DISPATCHER = "org.springframework.web.servlet.DispatcherServlet";

    private final BooleanSupplier embedded;
    private final SpringFilters filters = new SpringFilters();

    /** @param embedded tells whether the application starts its own server */
    public SpringFramework(BooleanSupplier embedded) {
        this.embedded = embedded;
    }

    @Override
    public String implementation() {
        return SpringStack.name();
    }

    @Override
    public boolean ownsContextPath() {
        return embedded.getAsBoolean();
    }

    @Override
    public String dispatcherType() {
        return DISPATCHER;
    }

    @Override
    public Dispatcher dispatcher(Servlet servlet, ListingBuilder listing) {
        SpringDispatcherReader reader = new SpringDispatcherReader((DispatcherServlet) servlet, listing);
        return new Dispatcher(
                reader,
                SpringInstrumenter.attachTo((DispatcherServlet) servlet, reader),
                SpringHandlerStub.of((DispatcherServlet) servlet, reader));
    }

    @Override
    public Optional<FilterReader> filters() {
        return Optional.of(filters);
    }

    @Override
    public Optional<Instrumenter> instrumenter(Filter filter) {
        return Optional.of(filters.target(filter))
                .filter(SecurityChains::isChains)
                .map(SecurityInstrumenter::new);
    }
}
