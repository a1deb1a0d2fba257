package dev.dispatchkit.runtime.application;

import dev.dispatchkit.runtime.StartupException;
import dev.dispatchkit.runtime.protocol.Fields;
import dev.dispatchkit.runtime.server.Options;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** From the settings to what the container is asked to do. */
final class ServerOptions {
    private static final String TEXT_TYPES =
            "text/html,text/xml,text/plain,text/css,text/javascript,application/javascript,application/json,application/xml";

    private ServerOptions() {}

    static Options of(Settings settings) {
        int timeout = settings.amount(
                SettingNames.TIMEOUT,
                (int) Options.DEFAULT.timeout().toMillis(),
                Map.of("ms", 1, "s", 1000, "m", 60_000, "h", 3_600_000));
        return new Options(
                Duration.ofMillis(timeout),
                Keys.identity(settings),
                settings.flag(SettingNames.COMPRESSION, false) ? compression(settings) : null,
                !settings.oneOf(SettingNames.FORWARDED, "none", "none", "native", "framework")
                        .equals("none"),
                SettingNames.ACCESS_LOG.stream().anyMatch(name -> settings.flag(name, false)),
                SettingNames.THREADS.stream()
                        .filter(name -> settings.get(name).isPresent())
                        .findFirst()
                        .map(name -> threads(settings, name))
                        .orElse(Options.DEFAULT.threads()),
                settings.flag(SettingNames.VIRTUAL_THREADS, false) ? virtualThreads() : null);
    }

    private static int threads(Settings settings, String name) {
        int threads = settings.number(name, 0, 100_000);
        if (threads == 0) {
            throw new StartupException(name + " must be at least 1");
        }
        return threads;
    }

    private static @Nullable Executor virtualThreads() {
        try {
            return (Executor)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(ServerOptions.class)
                    .warn(
                            "{} needs Java 21, and this is Java {}. Platform threads are used",
                            SettingNames.VIRTUAL_THREADS,
                            Runtime.version().feature());
            return null;
        }
    }

    private static Options.Compression compression(Settings settings) {
        return new Options.Compression(
                Fields.split(
                        settings.get(SettingNames.COMPRESSED_TYPES)
                                .orElse(TEXT_TYPES)
                                .toLowerCase(Locale.ROOT),
                        ','),
                settings.amount(SettingNames.COMPRESSED_SIZE, 2 << 10, Map.of("B", 1, "KB", 1 << 10, "MB", 1 << 20)));
    }
}
