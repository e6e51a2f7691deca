package eremos.cli;

import eremos.common.input.InputException;
import eremos.study.experiment.LocalBackend;
import eremos.study.experiment.MemberBackend;
import java.io.PrintWriter;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --spark} and {@code --stop-after}: where an experiment's runs are made, and how many of them. */
final class BackendOptions {
    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description =
                    "Runs an experiment's members on Apache Spark, as in spark://host:7077. 'eremos cluster' starts one to try.")
    private @Nullable String master;

    @Option(
            names = "--stop-after",
            paramLabel = "RUNS",
            description = "Stops an experiment after this many more runs, and reports on what there is.")
    private int most = Integer.MAX_VALUE;

    MemberBackend backend(int threads, PrintWriter err) {
        if (master == null) {
            return new LocalBackend(threads);
        }
        String cure = "Start Eremos with its launcher, ./eremos, or leave this option out to use this machine's cores.";
        return ServiceLoader.load(MemberBackend.Cluster.class)
                .findFirst()
                .orElseThrow(() -> new InputException("--spark", "this jar has no Spark adapter. " + cure))
                .at(master, err::println);
    }

    int most() {
        if (most < 0) {
            throw new InputException("--stop-after", "must be 0 or more, but is " + most + ".");
        }
        return most;
    }

    boolean isGiven() {
        return master != null || most != Integer.MAX_VALUE;
    }
}
