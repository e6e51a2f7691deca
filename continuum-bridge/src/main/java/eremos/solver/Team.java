package eremos.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share out tasks. A solver step has a few phases of about 100 microseconds each, which is too short for
 * an executor: here a thread spins for a moment before it sleeps, and the caller works too.
 */
public final class Team implements AutoCloseable {
    private static final int SPINS = 2000;

    /** One of the numbered pieces of a job. {@code worker} is below {@link #size}, and names the thread. */
    public interface Task {
        void run(int worker, int piece);
    }

    private final int size;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Job current;
    private volatile boolean closed;

    public Team(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Runs all pieces, and returns when they are done. If some fail, it throws what the lowest of them threw. */
    public void run(int pieces, Task task) {
        if (size == 1 || pieces == 1) {
            for (int piece = 0; piece < pieces; piece++) {
                task.run(0, piece);
            }
            return;
        }
        while (helpers.size() < Math.min(size, pieces) - 1) {
            int worker = helpers.size() + 1;
            Thread helper = new Thread(() -> help(worker), "eremos-solver-" + worker);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        Job job = new Job(pieces, task);
        current = job;
        helpers.forEach(LockSupport::unpark);
        job.work(0);
        for (int spins = 0; job.done.get() < pieces; spins++) {
            if (spins < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(10_000);
            }
        }
        job.rethrow();
    }

    private void help(int worker) {
        int spins = 0;
        while (!closed) {
            Job job = current;
            if (job != null && job.next.get() < job.pieces) {
                job.work(worker);
                spins = 0;
            } else if (spins++ < SPINS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park();
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        // A helper may linger, and the last job would keep its land in memory.
        current = null;
        helpers.forEach(LockSupport::unpark);
    }

    private static final class Job {
        final int pieces;
        final Task task;
        final AtomicInteger next = new AtomicInteger();
        final AtomicInteger done = new AtomicInteger();
        private @Nullable Throwable failure;
        private int failedPiece = Integer.MAX_VALUE;

        Job(int pieces, Task task) {
            this.pieces = pieces;
            this.task = task;
        }

        void work(int worker) {
            for (int piece = next.getAndIncrement(); piece < pieces; piece = next.getAndIncrement()) {
                try {
                    task.run(worker, piece);
                } catch (RuntimeException | Error e) {
                    fail(piece, e);
                }
                done.incrementAndGet();
            }
        }

        private synchronized void fail(int piece, Throwable thrown) {
            if (piece < failedPiece) {
                failedPiece = piece;
                failure = thrown;
            }
        }

        synchronized void rethrow() {
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
