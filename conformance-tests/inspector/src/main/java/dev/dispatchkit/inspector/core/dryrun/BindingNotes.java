package dev.dispatchkit.inspector.core.dryrun;

import dev.dispatchkit.inspector.core.reflect.Names;
import dev.dispatchkit.inspector.core.reflect.UnreadableException;
import dev.dispatchkit.inspector.protocol.BindingResult;
import dev.dispatchkit.inspector.protocol.BindingTrace;
import dev.dispatchkit.inspector.protocol.RealBody;
import dev.dispatchkit.inspector.protocol.ReturnedSample;
import dev.dispatchkit.inspector.protocol.Signature;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Collects the {@link BindingTrace} of one request. The container may continue the request on another thread. */
public final class BindingNotes {
    private String unknown = "";
    private Optional<Signature> signature = Optional.empty();
    private Optional<BindingResult> result = Optional.empty();
    private Optional<ReturnedSample> sample = Optional.empty();
    private Optional<RealBody> realBody = Optional.empty();

    /** Records why the handler's inputs or outputs cannot be found. */
    public synchronized void unknown(String why) {
        unknown = why;
    }

    /** Records the handler's signature. If that cannot be read, the reason is recorded and the dry run goes on. */
    public void describe(Callable<Signature> reader) {
        try {
            Signature found = reader.call();
            synchronized (this) {
                signature = Optional.of(found);
            }
        } catch (UnreadableException e) {
            unknown("the handler's arguments cannot be read, " + UnreadableException.why(e));
        } catch (Exception | LinkageError | StackOverflowError e) {
            unknown("reading the handler's arguments fails with " + Names.of(e.getClass()));
        }
    }

    public synchronized void bound(BindingResult how) {
        result = Optional.of(how);
    }

    public synchronized void returned(ReturnedSample description) {
        sample = Optional.of(description);
    }

    /** Corrects the description of the returned sample, once the framework has shown what it does with the sample. */
    public synchronized void amend(UnaryOperator<ReturnedSample> change) {
        sample = sample.map(change);
    }

    public synchronized void realBody(RealBody body) {
        realBody = Optional.of(body);
    }

    synchronized Optional<BindingTrace> toTrace() {
        boolean empty = unknown.isEmpty()
                && Stream.of(signature, result, sample, realBody).allMatch(Optional::isEmpty);
        return empty ? Optional.empty() : Optional.of(new BindingTrace(unknown, signature, result, sample, realBody));
    }
}
