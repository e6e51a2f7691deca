package eremos.cluster;

import eremos.common.input.InputException;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.spark.network.util.JavaUtils;

/** A standalone Spark master and its workers on this machine, with their files in a temporary folder. */
final class LocalCluster implements AutoCloseable {
    static final String LOOPBACK = "127.0.0.1";

    private final int port;
    private final Path folder;

    /** The master comes first. */
    private final List<SparkProcess> daemons = new CopyOnWriteArrayList<>();

    private volatile boolean closed;

    LocalCluster(int wantedPort) throws IOException {
        JarLocations.sparkJar();
        try (ServerSocket trial = new ServerSocket(wantedPort, 1, InetAddress.getAllByName(LOOPBACK)[0])) {
            port = trial.getLocalPort();
        } catch (BindException e) {
            throw new InputException(
                    "--port",
                    "cannot listen on port " + wantedPort + " (" + e.getMessage()
                            + "). Stop the cluster that is there, or take a free port with --port 0.");
        }
        folder = Files.createTempDirectory("eremos-cluster");
    }

    String address() {
        return "spark://" + LOOPBACK + ":" + port;
    }

    Path folder() {
        return folder;
    }

    /** Returns when every worker has joined. */
    void start(int workers, int cores) throws IOException, InterruptedException {
        launch("master", "master.Master", "--port", Integer.toString(port)).await("New state: ALIVE");
        for (int number = 1; number <= workers; number++) {
            String name = "worker-" + number;
            String workFolder = folder.resolve(name).toString();
            launch(name, "worker.Worker", "--cores", Integer.toString(cores), "--work-dir", workFolder, address());
        }
        for (SparkProcess worker : workers()) {
            worker.await("Successfully registered with master");
        }
    }

    private synchronized SparkProcess launch(String name, String mainClass, String... arguments) throws IOException {
        if (closed) {
            throw new IOException("the cluster was stopped while it was starting.");
        }
        SparkProcess daemon = SparkProcess.start(name, folder, "org.apache.spark.deploy." + mainClass, arguments);
        daemons.add(daemon);
        return daemon;
    }

    private List<SparkProcess> workers() {
        return daemons.stream().skip(1).toList();
    }

    /** Waits until it is closed, naming each worker that stops before then. It cannot go on without its master. */
    void await(Consumer<String> stopped) throws IOException, InterruptedException {
        SparkProcess master = daemons.get(0);
        List<SparkProcess> living = new ArrayList<>(workers());
        while (true) {
            master.process().waitFor(1, TimeUnit.SECONDS);
            List<SparkProcess> ended = daemons.stream()
                    .filter(daemon -> !daemon.process().isAlive())
                    .toList();
            // Ctrl-C reaches every process at once, and ours may be the last to hear of it.
            Thread.sleep(ended.isEmpty() ? 0 : 500);
            if (closed) {
                return;
            }
            if (ended.contains(master)) {
                throw master.failure();
            }
            ended.stream().filter(living::contains).map(SparkProcess::name).forEach(stopped);
            living.removeAll(ended);
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        workers().forEach(SparkProcess::stop);
        daemons.stream().findFirst().ifPresent(SparkProcess::stop);
        JavaUtils.deleteQuietly(folder.toFile());
    }
}
