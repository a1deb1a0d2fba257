package dev.dispatchkit.cli.apps;

import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.core.report.BlockText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads what a lock holds, in the words of the reports. */
final class Locks {
    private Locks() {}

    static List<BlockText> blocks(Path lock) {
        return LockFile.read(lock, "").snapshot().blocks().stream()
                .map(BlockText::of)
                .toList();
    }

    /** The lines of the block with this title. */
    static Map<String, String> lines(Path lock, String title) {
        return blocks(lock).stream()
                .filter(block -> block.title().equals(title))
                .findFirst()
                .orElseThrow()
                .lines();
    }

    static String inWords(Path lock) {
        StringBuilder text = new StringBuilder();
        for (BlockText block : blocks(lock)) {
            text.append(block.title() + ": " + block.handler() + "\n");
            block.lines().forEach((label, value) -> text.append("  " + label + ": " + value + "\n"));
        }
        return text.toString();
    }
}
