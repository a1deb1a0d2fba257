package dev.dispatchkit.suite.core.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Work on several items at the same time. */
public final class Jobs {
    private Jobs() {}

    /** Work on one item that may be interrupted. */
    public interface Job<T, R> {
        R on(T item) throws InterruptedException;
    }

    /** Runs the tasks, and returns when all have finished. With one thread, they run in their order. */
    public static void runAll(List<Runnable> tasks, int threads) {
        map(tasks, threads, task -> {
            task.run();
            return task;
        });
    }

    /** The results, in the order of the items. */
    public static <T, R> List<R> map(List<T> items, int threads, Job<T, R> job) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            // Each further item could wait for the same time-out, so the first failure ends the whole work.
            CompletionService<R> finished = new ExecutorCompletionService<>(pool);
            List<Future<R>> futures = items.stream()
                    .map(item -> finished.submit(() -> job.on(item)))
                    .toList();
            List<R> results = new ArrayList<>();
            for (int i = 0; i < futures.size(); i++) {
                finished.take().get();
            }
            for (Future<R> result : futures) {
                results.add(result.get());
            }
            return results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new NoVerdictException("The run was interrupted.");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof NoVerdictException known
                    ? known
                    : new IllegalStateException("The suite itself failed", e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
