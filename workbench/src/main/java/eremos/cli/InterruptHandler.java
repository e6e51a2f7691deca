package eremos.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Notes Ctrl-C or a request to terminate, and holds the process back for a while so that results can be written. */
final class InterruptHandler implements AutoCloseable {
    private static final long GRACE_SECONDS = 60;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::arrive);
    private volatile boolean come;
    private volatile boolean awaited;

    InterruptHandler() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void arrive() {
        come = true;
        try {
            closed.await(awaited ? GRACE_SECONDS : 0, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** While there is nothing to save, as at first, the process ends at once. */
    void setUnsaved(boolean unsaved) {
        awaited = unsaved;
    }

    boolean hasCome() {
        return come;
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            come = true;
        }
    }
}
