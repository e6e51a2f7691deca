package eremos.classroom.playback;

import eremos.common.input.InputException;
import java.util.concurrent.CancellationException;

/** Works on a thread of its own towards the latest wish, so that whoever wishes never waits. */
public final class BackgroundPlayer implements AutoCloseable {
    private static final long NANOS_BETWEEN_VIEWS = 60_000_000;

    /** Is told of the work, on the player's thread. */
    public interface Listener {
        void show(ViewData view);

        void spinningUp(double done);

        /** The wish cannot be met. The player waits for another. */
        void refuse(ViewRequest request, Throwable reason);
    }

    private final RunCache cache;
    private final Listener audience;
    private final LatestJobThread worker = new LatestJobThread("eremos-player");

    public BackgroundPlayer(int threads, Listener audience) {
        cache = new RunCache(threads);
        this.audience = audience;
    }

    public void wish(ViewRequest request) {
        worker.submit(() -> {
            try {
                pursue(request);
            } catch (InputException e) {
                audience.refuse(request, e);
            } catch (CancellationException e) {
                cache.close();
            } catch (RuntimeException | OutOfMemoryError e) {
                // A run that broke off within a year cannot be trusted.
                cache.close();
                audience.refuse(request, e);
            }
        });
    }

    private void pursue(ViewRequest request) {
        long shown = System.nanoTime();
        while (!cache.approach(request, this::spinningUp)) {
            RunCache.stopIfInterrupted();
            if (worker.isOvertaken() || System.nanoTime() - shown > NANOS_BETWEEN_VIEWS) {
                cache.view(request).ifPresent(audience::show);
                shown = System.nanoTime();
            }
            if (worker.isOvertaken()) {
                return;
            }
        }
        cache.view(request).ifPresent(audience::show);
    }

    private void spinningUp(double done) {
        RunCache.stopIfInterrupted();
        audience.spinningUp(done);
    }

    @Override
    public void close() {
        worker.close(cache::close);
    }
}
