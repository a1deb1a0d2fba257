package dev.dispatchkit.runtime.server;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ContainersTest {
    @Test
    void severalWithNoneChosenAreNamed() {
        assertThatThrownBy(() -> WebServerFactory.find(""))
                .hasMessageContainingAll("tomcat, jetty, undertow", "server.container");
    }

    @Test
    void noneOnTheClassPathNamesWhatToAdd() {
        assertThatThrownBy(() -> Containers.find("", ClassLoader.getPlatformClassLoader()))
                .hasMessageContainingAll("tomcat-embed-core", "jetty-ee11-servlet", "undertow-servlet");
    }

    @Test
    void anUnknownNameIsRefused() {
        assertThatThrownBy(() -> WebServerFactory.find("netty"))
                .hasMessageContainingAll("'netty'", "tomcat, jetty, undertow");
    }
}
