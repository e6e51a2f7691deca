package eremos.classroom.playback;

import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A thread for jobs of which only the newest matters: one that has not begun is dropped when another comes. */
public final class LatestJobThread {
    private final AtomicReference<@Nullable Runnable> waiting = new AtomicReference<>();
    private final ExecutorService executor;
    private volatile @Nullable Thread thread;

    public LatestJobThread(String name) {
        executor = Executors.newSingleThreadExecutor(work -> {
            Thread made = new Thread(work, name);
            made.setDaemon(true);
            thread = made;
            return made;
        });
    }

    public void submit(Runnable job) {
        if (!executor.isShutdown() && waiting.getAndSet(job) == null) {
            executor.execute(() -> Optional.ofNullable(waiting.getAndSet(null)).ifPresent(Runnable::run));
        }
    }

    /** Whether a newer job is waiting. */
    public boolean isOvertaken() {
        return waiting.get() != null;
    }

    /** Interrupts the job in hand, and then ends the thread with a last one. */
    public void close(Runnable last) {
        if (executor.isShutdown()) {
            return;
        }
        waiting.set(null);
        Optional.ofNullable(thread).ifPresent(Thread::interrupt);
        executor.execute(last);
        executor.shutdown();
    }
}
