package dev.dispatchkit.runtime.application;

import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;

/** Sets up the ServletContext, in the embedded server and in a WAR alike. Sort several with {@code @Order}. */
public interface Initializer {
    void onStartup(ServletContext context) throws ServletException;
}
