package eremos.classroom.playback;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A background thread for jobs of which only the newest matters: a job still waiting is dropped when another comes. */
public class LatestJobThread extends ThreadPoolExecutor {
    public LatestJobThread(String name) {
        super(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(1), new DiscardOldestPolicy());
        setThreadFactory(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
