package com.example;

import dev.dispatchkit.runtime.application.Application;
import dev.dispatchkit.runtime.application.DispatcherServletRegistration;
import dev.dispatchkit.runtime.dispatch.MappedInterceptor;

public final class App {
    /** Takes settings such as --server.port=9000. */
    public static void main(String[] args) {
        new App().configure().run(args);
    }

    /** Every component of the application: controllers, advice, interceptors, filters and listeners. */
    public Application.Builder configure() {
        return Application.builder()
                .add(new DispatcherServletRegistration("/")
                        .name("dispatcherServlet")
                        .loadOnStartup(1))
                .add(new NoteController(), new NoteAdvice())
                .add(new MappedInterceptor(new AccessLog()).include("/notes/**"));
    }
}
