package eremos.kernel;

import eremos.expression.Table;
import java.lang.ref.WeakReference;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Brings a vector loop up to speed in the background. Until the optimising JIT has compiled it, such a loop is a
 * hundred times slower than the scalar one, so it is exercised on scratch memory and handed over only once it is fast.
 * Both give the same bits, so the moment of the change cannot show in any result.
 */
final class WarmUp {
    /** HotSpot optimises a method after 5,000 calls, and later when its queue is long. */
    private static final int CALLS_PER_ROUND = 2000;

    private static final int MOST_ROUNDS = 1000;
    private static final int PAUSE_MILLISECONDS = 20;

    /** An instruction takes about 0.3 ns once optimised, and 40 ns before. */
    private static final double FAST_NANOSECONDS = 5;

    private static final int TRIAL_VECTORS = 4;
    private static final int CLOCK_NANOSECONDS = 300;

    private static final ScheduledExecutorService THREAD = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "eremos-warm-up");
        thread.setDaemon(true);
        return thread;
    });

    /** Shared by all loops that are warming up: one thread runs them, and nothing reads what they compute. */
    private static WeakReference<double[]> shared = new WeakReference<>(new double[0]);

    private final Loop loop;
    private final Table[] tables;
    private final int columns = TRIAL_VECTORS * VectorSupport.lanes();
    private final double[] scratch;
    private final double fastEnough;
    private final Consumer<Loop> ready;

    private WarmUp(Code code, boolean upward, Table[] tables, int memory, Consumer<Loop> ready) {
        this.tables = tables;
        this.ready = ready;
        loop = Emitter.emit(code, VectorSupport.lanes(), upward);
        scratch = scratch(memory + columns + tables.length);
        fastEnough = CLOCK_NANOSECONDS + FAST_NANOSECONDS * TRIAL_VECTORS * code.size();
    }

    /** Hands the vector form of some code to {@code ready} once it is fast, if ever. */
    static void start(Code code, boolean upward, Table[] tables, int memory, Consumer<Loop> ready) {
        THREAD.execute(() -> {
            if (VectorSupport.lanes() > 1) {
                new WarmUp(code, upward, tables, memory, ready).round(0);
            }
        });
    }

    private static double[] scratch(int length) {
        double[] scratch = shared.get();
        if (scratch == null || scratch.length < length) {
            scratch = new double[length];
            shared = new WeakReference<>(scratch);
        }
        return scratch;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // If a round fails, the scalar loop simply stays.
    private void round(int round) {
        long best = Long.MAX_VALUE;
        for (int trial = 0; trial < 2; trial++) {
            // Calls without rows return at once, but count. The timed one shows the JIT what the loop does.
            for (int call = 0; call < CALLS_PER_ROUND / 2; call++) {
                loop.run(scratch, scratch, tables, 0, 0, 0, 0, 0, 1);
            }
            long start = System.nanoTime();
            loop.run(scratch, scratch, tables, 0, 0, 1, 0, columns, VectorSupport.lanes());
            best = Math.min(best, System.nanoTime() - start);
        }
        if (best < fastEnough) {
            ready.accept(loop);
        } else if (round < MOST_ROUNDS) {
            THREAD.schedule(() -> round(round + 1), PAUSE_MILLISECONDS, TimeUnit.MILLISECONDS);
        }
    }
}
