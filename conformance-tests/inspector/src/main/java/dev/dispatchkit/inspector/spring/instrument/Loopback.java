package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.Launch;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.web.server.AbstractConfigurableWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Binds a Spring Boot application's ports to the loopback address. It sets the properties and also each server factory,
 * because code may override the properties.
 */
final class Loopback implements BeanPostProcessor {
    private static final String ADDRESS = "127.0.0.1";
    private static final List<String> OTHER_ADDRESSES =
            List.of("spring.rsocket.server.address", "grpc.server.address", "spring.grpc.server.host");

    private static volatile boolean secure;

    private Loopback() {}

    static void bind(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        Map<String, Object> settings = new HashMap<>(Map.of("server.port", Launch.port(), "server.address", ADDRESS));
        String management = environment.getProperty("management.server.port", "");
        if (management.equals(environment.getProperty("server.port", "8080")) && !management.equals("0")) {
            settings.put("management.server.port", Launch.port());
        } else if (!management.isEmpty() && !management.startsWith("-")) {
            settings.putAll(Map.of("management.server.port", 0, "management.server.address", ADDRESS));
        }
        OTHER_ADDRESSES.forEach(setting -> settings.put(setting, ADDRESS));
        if (environment.getProperty("server.ssl.client-auth", "").equalsIgnoreCase("need")) {
            settings.put("server.ssl.client-auth", "want");
        }
        environment.getPropertySources().addFirst(new MapPropertySource("dispatchkit", settings));
        context.getBeanFactory().addBeanPostProcessor(new Loopback());
    }

    static boolean isSecure() {
        return secure;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof AbstractConfigurableWebServerFactory factory) {
            factory.setPort(Launch.port());
            factory.setAddress(InetAddress.getLoopbackAddress());
            secure = factory.getSsl() != null && factory.getSsl().isEnabled();
            Stream.of("getAdditionalTomcatConnectors", "getAdditionalConnectors")
                    .filter(new Reflected(factory)::has)
                    .flatMap(getter -> new Reflected(factory).call(getter).items().stream())
                    .forEach(connector -> {
                        connector.call("setPort", 0);
                        connector.call("setProperty", "address", ADDRESS);
                    });
        }
        return bean;
    }
}
