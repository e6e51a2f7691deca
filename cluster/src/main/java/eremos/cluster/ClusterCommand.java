package eremos.cluster;

import eremos.cli.Subcommand;
import eremos.common.input.InputException;
import eremos.common.text.Phrasing;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts a {@link LocalCluster}, and keeps it until the user stops it. */
@Command(
        name = "cluster",
        description = "Starts a Spark master and workers on this machine, to try --spark. Ctrl-C stops them.")
public final class ClusterCommand extends Subcommand {
    private static final int MOST = 64;

    @Option(names = "--workers", paramLabel = "N", description = "How many workers to start. The default is 2.")
    private int workers = 2;

    @Option(names = "--cores", paramLabel = "N", description = "For each worker. The default shares out all cores.")
    private @Nullable Integer cores;

    @Option(names = "--port", paramLabel = "PORT", description = "The master's port, by default 7077. 0 takes any.")
    private int port = 7077;

    @Override
    public Integer call() throws InterruptedException {
        require("--workers", workers, 1, MOST);
        require("--port", port, 0, MasterAddress.LAST_PORT);
        int each = cores == null ? Math.max(1, Runtime.getRuntime().availableProcessors() / workers) : cores;
        require("--cores", each, 1, MOST * MOST);
        try (LocalCluster cluster = new LocalCluster(port)) {
            Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
            err().println("Starting a Spark master and " + Phrasing.count(workers, "worker", "workers") + " of "
                    + Phrasing.count(each, "core", "cores") + ". Their logs are in " + cluster.folder()
                    + " until Ctrl-C stops them.");
            cluster.start(workers, each);
            say(cluster.address());
            err().println("Ready. In another terminal, try: eremos experiment drought-risk --spark "
                    + cluster.address());
            cluster.await(name -> warn(name + " has stopped."));
            return 0;
        } catch (IOException e) {
            return fail(String.valueOf(e.getMessage()));
        }
    }

    private static void require(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(option, "must be from " + least + " to " + most + ", but is " + value + ".");
        }
    }
}
