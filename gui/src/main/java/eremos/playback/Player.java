package eremos.playback;

import eremos.input.InputException;
import java.util.concurrent.CancellationException;

/** Works on a thread of its own towards the latest wish, so that whoever wishes never waits. */
public final class Player implements AutoCloseable {
    private static final long NANOS_BETWEEN_VIEWS = 60_000_000;

    /** Is told of the work, on the player's thread. */
    public interface Audience {
        void show(View view);

        void spinningUp(double done);

        /** The wish cannot be met. The player waits for another. */
        void refuse(Wish wish, Throwable reason);
    }

    private final Stage stage;
    private final Audience audience;
    private final Latest worker = new Latest("eremos-player");

    public Player(int threads, Audience audience) {
        stage = new Stage(threads);
        this.audience = audience;
    }

    public void wish(Wish wish) {
        worker.submit(() -> {
            try {
                pursue(wish);
            } catch (InputException e) {
                audience.refuse(wish, e);
            } catch (CancellationException e) {
                stage.close();
            } catch (RuntimeException | OutOfMemoryError e) {
                // A run that broke off within a year cannot be trusted.
                stage.close();
                audience.refuse(wish, e);
            }
        });
    }

    private void pursue(Wish wish) {
        long shown = System.nanoTime();
        while (!stage.approach(wish, this::spinningUp)) {
            Stage.stopIfInterrupted();
            if (worker.isOvertaken() || System.nanoTime() - shown > NANOS_BETWEEN_VIEWS) {
                stage.view(wish).ifPresent(audience::show);
                shown = System.nanoTime();
            }
            if (worker.isOvertaken()) {
                return;
            }
        }
        stage.view(wish).ifPresent(audience::show);
    }

    private void spinningUp(double done) {
        Stage.stopIfInterrupted();
        audience.spinningUp(done);
    }

    @Override
    public void close() {
        worker.close(stage::close);
    }
}
