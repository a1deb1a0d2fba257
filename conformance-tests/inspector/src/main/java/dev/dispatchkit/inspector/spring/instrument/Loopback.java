package dev.dispatchkit.inspector.spring.instrument;

import dev.dispatchkit.inspector.core.reflect.Reflected;
import dev.dispatchkit.inspector.core.servlet.Launch;
import dev.dispatchkit.inspector.spring.stack.SpringStack;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.web.server.AbstractConfigurableWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.ClassUtils;

/**
 * Binds a Spring Boot application's ports to the loopback address. It sets the properties and also each server factory,
 * because code may override the properties.
 */
final class Loopback implements BeanPostProcessor {
    private static final String ADDRESS = "127.0.0.1";
    private static final List<String> OTHER_ADDRESSES =
            List.of("spring.rsocket.server.address", "grpc.server.address", "spring.grpc.server.host");

    private static final String GRPC_ADDRESS = "spring.grpc.server.address";
    private static final String GRPC_OF_BOOT =
            "org.springframework.boot.grpc.server.autoconfigure.GrpcServerProperties";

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
        grpcAddress(environment).ifPresent(address -> settings.put(GRPC_ADDRESS, address));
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
            factory.setAddress(address());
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

    /** {@code InetAddress.getLoopbackAddress()} may give the address of IPv6, and the suite waits at that of IPv4. */
    private static InetAddress address() {
        try {
            return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        } catch (UnknownHostException e) {
            throw new IllegalStateException(e);
        }
    }

    /**
     * Spring Boot's own gRPC server takes an address alone. In Spring gRPC 1.0 and before, the setting has the port too,
     * and wins over the setting for the host.
     */
    private static Optional<String> grpcAddress(ConfigurableEnvironment environment) {
        String given = environment.getProperty(GRPC_ADDRESS, "");
        if (given.startsWith("unix:")) {
            return Optional.empty();
        }
        Matcher withPort =
                Pattern.compile("(?:\\w+://)?(?:[^:]*|\\[.*])(:\\d+)").matcher(given);
        if (withPort.matches()) {
            return Optional.of(ADDRESS + withPort.group(1));
        }
        boolean hasHostSetting =
                SpringStack.isPresent("org.springframework.grpc.autoconfigure.server.GrpcServerProperties")
                        || (SpringStack.isPresent(GRPC_OF_BOOT) && !takesInetAddress());
        return hasHostSetting && given.isEmpty() ? Optional.empty() : Optional.of(ADDRESS);
    }

    private static boolean takesInetAddress() {
        Class<?> properties = ClassUtils.resolveClassName(GRPC_OF_BOOT, Loopback.class.getClassLoader());
        return ClassUtils.hasMethod(properties, "setAddress", InetAddress.class);
    }
}
