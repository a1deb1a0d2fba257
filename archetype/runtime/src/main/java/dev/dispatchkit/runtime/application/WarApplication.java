package dev.dispatchkit.runtime.application;

/** Makes an application deployable as a WAR. The container finds the one public class that implements this. */
public interface WarApplication {
    Application.Builder configure();
}
