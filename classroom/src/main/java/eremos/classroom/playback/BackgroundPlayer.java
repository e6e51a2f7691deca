package eremos.classroom.playback;

import eremos.common.input.InputException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;

/** Runs the simulations for the latest request on a thread of its own, and reports views along the way. */
public final class BackgroundPlayer implements AutoCloseable {
    private static final long NANOS_BETWEEN_VIEWS = 60_000_000;

    /** Receives the player's results, on the executor that the player was given. */
    public interface Listener {
        void show(ViewData view);

        void spinningUp(double done);

        /** The request cannot be run. The player waits for another. */
        void refuse(ViewRequest request, Throwable reason);
    }

    private final RunCache cache = new RunCache(Runtime.getRuntime().availableProcessors());
    private final Executor executor;
    private final Listener listener;
    private final LatestJobThread worker = new LatestJobThread("eremos-player") {
        @Override
        protected void terminated() {
            cache.close();
        }
    };

    public BackgroundPlayer(Executor executor, Listener listener) {
        this.executor = executor;
        this.listener = listener;
    }

    public void request(ViewRequest request) {
        worker.execute(() -> {
            try {
                compute(request);
            } catch (InputException e) {
                executor.execute(() -> listener.refuse(request, e));
            } catch (CancellationException e) {
                cache.close();
            } catch (RuntimeException | OutOfMemoryError e) {
                // A run that broke off within a year cannot be trusted.
                cache.close();
                executor.execute(() -> listener.refuse(request, e));
            }
        });
    }

    private void compute(ViewRequest request) {
        long lastShown = System.nanoTime();
        boolean finished = false;
        while (!finished) {
            boolean reached = cache.advance(request, done -> executor.execute(() -> listener.spinningUp(done)));
            finished = reached || !worker.getQueue().isEmpty();
            if (finished || System.nanoTime() - lastShown > NANOS_BETWEEN_VIEWS) {
                cache.view(request).ifPresent(view -> executor.execute(() -> listener.show(view)));
                lastShown = System.nanoTime();
            }
        }
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
