package dev.dispatchkit.cli;

import dev.dispatchkit.suite.run.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The line of a terminal that shows what a run is doing. It is redrawn at intervals with the time that the step has
 * taken, so it also moves during a step that has nothing to count, such as the application's start.
 */
final class ProgressLine implements Progress {
    private static final String CLEAR_LINE = "\r\033[K";
    private static final int STEPS = 100;

    private final PrintWriter out;
    private final Duration interval;
    private @Nullable Timer timer;
    private boolean drawn;

    /** @param interval the time between redraws; a step that takes less than this is never shown */
    ProgressLine(PrintWriter out, Duration interval) {
        this.out = out;
        this.interval = interval;
    }

    @Override
    public synchronized void advanced(int done, int total) {
        stopTimer();
        if (done % Math.max(1, total / STEPS) == 0) {
            draw(done + " of " + total + " cases");
        }
    }

    @Override
    public synchronized void begin(Supplier<String> step) {
        clear();
        long start = System.nanoTime();
        Timer own = new Timer("progress", true);
        timer = own;
        TimerTask redraw = new TimerTask() {
            @Override
            public void run() {
                redraw(
                        own,
                        step.get() + " ("
                                + Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s)");
            }
        };
        own.schedule(redraw, interval.toMillis(), interval.toMillis());
    }

    @Override
    public synchronized void clear() {
        stopTimer();
        if (drawn) {
            out.print(CLEAR_LINE);
            out.flush();
            drawn = false;
        }
    }

    /** A timer that has just been cancelled may still be running its task. */
    private synchronized void redraw(Timer by, String text) {
        if (by.equals(timer)) {
            draw(text);
        }
    }

    private void draw(String text) {
        out.print("\r" + text + "\033[K");
        out.flush();
        drawn = true;
    }

    private void stopTimer() {
        if (timer != null) {
            timer.cancel();
            timer = null;
        }
    }
}
