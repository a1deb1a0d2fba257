package dev.dispatchkit.suite.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dispatchkit.suite.app.lock.Lock;
import dev.dispatchkit.suite.app.lock.LockFile;
import dev.dispatchkit.suite.app.snapshot.Snapshot;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LaterChoicesTest {
    private final Lock formatTwo = LockFile.read(Path.of("src/test/resources/lock-2.txt"), "");
    private final Snapshot locked = formatTwo.snapshot();
    private final Snapshot now = new Snapshot(
            locked.coverage(),
            locked.application().withChoices(Set.of("resource-resolver", "suffix-patterns", "strict-json")),
            locked.routes(),
            locked.neighbours(),
            locked.evidence());

    @Test
    void anOlderLockGainsOnlyTheChoiceThatItCouldNotHold() {
        assertThat(LaterChoices.addedTo(formatTwo, now).application().choices())
                .containsExactlyInAnyOrder("resource-resolver", "suffix-patterns");
    }

    @Test
    void aLockOfFormat3GainsNothing() {
        assertThat(LaterChoices.addedTo(new Lock(3, formatTwo.release(), locked), now))
                .isEqualTo(locked);
    }
}
