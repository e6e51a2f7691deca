package eremos.study.experiment;

import eremos.land.solver.ThreadTeam;
import eremos.study.scenario.RunCost;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs members on this machine, in run order, one to a thread. */
public record LocalBackend(int count) implements MemberBackend {
    @Override
    public void run(ExperimentStore store, BitSet runs, Sink sink) throws IOException {
        MemberRunner members = new MemberRunner(store.experiment());
        int fitting = RunCost.runsThatFit(store.experiment().sample().setup());
        int workers = Math.max(1, Math.min(Math.min(count, runs.cardinality()), fitting));
        PrimitiveIterator.OfInt queue = runs.stream().iterator();
        AtomicBoolean stopped = new AtomicBoolean();
        try (ThreadTeam team = new ThreadTeam(workers)) {
            team.run(workers, (worker, piece) -> {
                try {
                    for (int run = next(queue); run >= 0 && !stopped.get(); run = next(queue)) {
                        sink.accept(members.run(run, count / workers));
                    }
                } catch (IOException e) {
                    stopped.set(true);
                    throw new UncheckedIOException(e);
                } catch (RuntimeException | Error e) {
                    stopped.set(true);
                    throw e;
                }
            });
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private static int next(PrimitiveIterator.OfInt queue) {
        synchronized (queue) {
            return queue.hasNext() ? queue.nextInt() : -1;
        }
    }
}
