package eremos.cluster;

import java.io.Serializable;
import java.util.List;

/**
 * What an executor sends back for a batch.
 *
 * @param results each a {@link MemberResult}
 * @param lanes how many points its kernels handle at once
 */
record BatchResult(List<byte[]> results, double seconds, String executor, int lanes) implements Serializable {
    long bytes() {
        return results.stream().mapToLong(result -> result.length).sum();
    }
}
