package dev.dispatchkit.inspector.spring;

import dev.dispatchkit.inspector.core.Framework;
import dev.dispatchkit.inspector.core.join.Joiner;
import dev.dispatchkit.inspector.core.read.FilterReader;
import dev.dispatchkit.inspector.core.read.Listing;
import dev.dispatchkit.inspector.spring.dryrun.SpringDoor;
import dev.dispatchkit.inspector.spring.join.SecurityJoiner;
import dev.dispatchkit.inspector.spring.join.SpringJoiner;
import dev.dispatchkit.inspector.spring.read.Security;
import dev.dispatchkit.inspector.spring.read.SpringDispatcher;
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

    /** It is told whether the application starts its own server. */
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
    public Dispatcher dispatcher(Servlet servlet, Listing listing) {
        SpringDispatcher reader = new SpringDispatcher((DispatcherServlet) servlet, listing);
        return new Dispatcher(
                reader,
                new SpringJoiner((DispatcherServlet) servlet, reader),
                SpringDoor.of((DispatcherServlet) servlet, reader));
    }

    @Override
    public Optional<FilterReader> filters() {
        return Optional.of(filters);
    }

    @Override
    public Optional<Joiner> joiner(Filter filter) {
        return Optional.of(filters.target(filter)).filter(Security::isChains).map(SecurityJoiner::new);
    }
}
