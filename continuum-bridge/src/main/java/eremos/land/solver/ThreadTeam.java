package eremos.land.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A pool of threads for very short parallel jobs. A solver step has a few phases of about 100 microseconds each, which
 * is too short for an executor: here a thread spins for a moment before it sleeps, and the caller works too.
 */
public final class ThreadTeam implements AutoCloseable {
    /** After this, a waiting thread offers its core to any other that has work. */
    private static final long SPIN_NANOSECONDS = 100_000;

    /** A thread that has slept is slow to wake, and in a virtual machine often wakes on the core of its caller. */
    private static final long AWAKE_NANOSECONDS = 2_000_000;

    private static final long NAP_NANOSECONDS = 10_000;

    /** One of the numbered pieces of a job. {@code worker} is below {@link #size}, and names the thread. */
    public interface Task {
        void run(int worker, int piece);
    }

    private final int size;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Job current;
    private volatile boolean closed;

    public ThreadTeam(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** Runs all pieces, and returns when they are done. If some fail, it throws what the lowest of them threw. */
    public void run(int pieces, Task task) {
        if (size == 1 || pieces <= 1) {
            for (int piece = 0; piece < pieces; piece++) {
                task.run(0, piece);
            }
            return;
        }
        int needed = Math.min(size, pieces) - 1;
        while (helpers.size() < needed) {
            int worker = helpers.size() + 1;
            Thread helper = new Thread(() -> help(worker), "eremos-solver-" + worker);
            helper.setDaemon(true);
            helper.start();
            helpers.add(helper);
        }
        Job job = new Job(pieces, task);
        current = job;
        helpers.subList(0, needed).forEach(LockSupport::unpark);
        job.work(0);
        await(() -> job.done.get() == pieces);
        // The job would keep its solver's memory from being freed.
        current = null;
        job.rethrow();
    }

    /**
     * Runs all pieces of a job that comes again and again. Each thread has a range of them, so that it finds their data
     * in its own cache. Cores differ in speed, so one that is done helps the others from the far ends of theirs.
     *
     * @param backward whether each thread starts with the last of its own
     * @param passes a thread goes on to the next once all pieces of one are taken, though they may not be done
     */
    void share(int pieces, boolean backward, IntConsumer... passes) {
        int ranges = Math.min(size, pieces);
        if (ranges == 1) {
            for (IntConsumer pass : passes) {
                for (int i = 0; i < pieces; i++) {
                    pass.accept(backward ? pieces - 1 - i : i);
                }
            }
            return;
        }
        AtomicIntegerArray passesTaken = new AtomicIntegerArray(pieces);
        run(ranges, (worker, any) -> {
            for (int visit = 0; visit < passes.length * ranges; visit++) {
                int pass = visit / ranges;
                int range = (worker + visit) % ranges;
                int first = pieces * range / ranges;
                int end = pieces * (range + 1) / ranges;
                for (int i = first; i < end; i++) {
                    int piece = backward == (visit % ranges == 0) ? first + end - 1 - i : i;
                    if (passesTaken.get(piece) == pass && passesTaken.compareAndSet(piece, pass, pass + 1)) {
                        passes[pass].accept(piece);
                    }
                }
            }
        });
    }

    /** Waits for what another thread is about to do. */
    static void await(BooleanSupplier done) {
        if (done.getAsBoolean()) {
            return;
        }
        for (long since = System.nanoTime(); !done.getAsBoolean(); ) {
            if (!staysAwake(since)) {
                LockSupport.parkNanos(NAP_NANOSECONDS);
            }
        }
    }

    private void help(int worker) {
        long since = System.nanoTime();
        while (!closed) {
            Job job = current;
            // A small job always goes to the same threads, whose caches hold its data.
            if (job != null && worker < job.pieces && job.next.get() < job.pieces) {
                job.work(worker);
                since = System.nanoTime();
            } else if (!staysAwake(since)) {
                LockSupport.park();
                since = System.nanoTime();
            }
        }
    }

    /** Spins or yields once, in a wait that began at this time. Returns false once it is time to sleep. */
    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
    private static boolean staysAwake(long since) {
        long waited = System.nanoTime() - since;
        if (waited < SPIN_NANOSECONDS) {
            Thread.onSpinWait();
        } else if (waited < AWAKE_NANOSECONDS) {
            Thread.yield();
        }
        return waited < AWAKE_NANOSECONDS;
    }

    @Override
    public void close() {
        closed = true;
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
