package eremos.cluster;

import eremos.land.kernel.VectorSupport;
import eremos.study.experiment.MemberRunner;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction1;

/** The task that travels to an executor, and makes a batch of runs there. */
final class BatchTask extends AbstractFunction1<Iterator<int[]>, BatchResult> implements Serializable {
    private static final long serialVersionUID = 1;

    private final String key = UUID.randomUUID().toString();
    private final Broadcast<byte[]> bundle;
    private final double memberBytes;
    private final int threads;

    BatchTask(Broadcast<byte[]> bundle, double memberBytes, int threads) {
        this.bundle = bundle;
        this.memberBytes = memberBytes;
        this.threads = threads;
    }

    @Override
    public BatchResult apply(Iterator<int[]> partition) {
        MemberRunner members = ExecutorCache.members(key, bundle::value, memberBytes);
        long began = System.nanoTime();
        List<byte[]> results = new ArrayList<>();
        for (int run : partition.next()) {
            TaskContext.get().killTaskIfInterrupted();
            results.add(members.run(run, threads).toBytes());
        }
        return new BatchResult(
                results, (System.nanoTime() - began) / 1e9, SparkEnv.get().executorId(), VectorSupport.lanes());
    }
}
