package dev.dispatchkit.suite.app.lock.legacy;

import dev.dispatchkit.suite.app.snapshot.Application;
import dev.dispatchkit.suite.app.snapshot.Block;
import dev.dispatchkit.suite.app.snapshot.Coverage;
import dev.dispatchkit.suite.app.snapshot.Neighbours;
import dev.dispatchkit.suite.app.snapshot.Route;
import dev.dispatchkit.suite.app.snapshot.RouteKey;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import dev.dispatchkit.suite.app.snapshot.UrlMasks;
import dev.dispatchkit.suite.core.io.Release;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A lock of format 1 or 2, read into a snapshot. */
public record LegacyLock(int format, Release release, Snapshot snapshot) {
    /** Whether the text has the look of such a lock, even without its first line. */
    public static boolean resembles(String text) {
        return text.contains("\nevery route\n");
    }

    /**
     * Reads a lock of format 1 or 2.
     *
     * @throws DamagedLockException for anything that no such lock has
     */
    public static LegacyLock parse(String text) {
        LineReader reader = new LineReader();
        int number = 0;
        try {
            for (String line : text.lines().toList()) {
                number++;
                reader.read(line.replace('\u00a0', ' ').stripTrailing());
            }
            reader.requireWhole();
            return new LegacyLock(reader.format(), reader.release(), snapshot(reader));
        } catch (IllegalArgumentException e) {
            throw new DamagedLockException(number, String.valueOf(e.getMessage()));
        }
    }

    private static Snapshot snapshot(LineReader reader) {
        Groups groups = new Groups(reader.blocks());
        LegacyBlocks converter = new LegacyBlocks();
        Block.OfApplication whole = new Block.OfApplication(Application.EMPTY, Coverage.REGISTRIES_ONLY);
        Map<RouteKey, Route> routes = new HashMap<>();
        for (TextBlock text : reader.blocks()) {
            if (Groups.isGroup(text.title())) {
                continue;
            }
            Block block = converter.convert(text.title(), text.handler(), groups.linesOf(text));
            if (block instanceof Block.OfApplication application) {
                whole = application;
            } else {
                routes.put(block.key().firstFreeAmong(routes.keySet()), block.route());
            }
        }
        Application read = whole.application();
        Application application = new Application(
                read.contextPath(),
                reader.stack(),
                read.choices(),
                read.knownBugs(),
                Optional.empty(),
                List.of(),
                Map.of(),
                read.unknown());
        return UrlMasks.applyTo(Snapshot.complete(whole.coverage(), application, routes, Neighbours.NONE));
    }
}
