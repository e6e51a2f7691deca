package eremos.cluster;

import eremos.common.input.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address of a Spark master, as {@code --spark} gives it, checked before Spark is started.
 *
 * @param hosts a standalone cluster's master and its standbys; other kinds have none
 */
record MasterAddress(String address, List<InetSocketAddress> hosts) {
    static final int LAST_PORT = 65_535;

    private static final String STANDALONE = "spark://";
    private static final Pattern HOST = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:]+]):([1-9]\\d{0,4})");
    private static final int CONNECT_MILLISECONDS = 5000;

    static MasterAddress parse(String address, boolean submitted) {
        boolean managed = address.matches("yarn|k8s://.+");
        if (managed && !submitted) {
            throw refusal(
                    address,
                    "needs that cluster's own Spark. Start " + JarLocations.ownJar()
                            + " with its spark-submit, as docs/cluster.md shows.");
        }
        if (managed || address.matches("local(\\[(\\*|[1-9]\\d{0,3})])?")) {
            return new MasterAddress(address, List.of());
        }
        List<InetSocketAddress> hosts = new ArrayList<>();
        for (String host : address.replaceFirst(STANDALONE, "").split(",", -1)) {
            Matcher parts = HOST.matcher(host);
            if (!address.startsWith(STANDALONE) || !parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
                throw refusal(
                        address,
                        "is not the address of a Spark master. Write spark://HOST:PORT, where the port is usually 7077, or local[N] for N threads.");
            }
            hosts.add(InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2))));
        }
        return new MasterAddress(address, List.copyOf(hosts));
    }

    private static InputException refusal(String address, String fault) {
        return new InputException("--spark", "'" + address + "' " + fault);
    }

    boolean isStandalone() {
        return !hosts.isEmpty();
    }

    /** Whether nothing beyond this machine takes part. */
    boolean isOnLoopback() {
        Predicate<String> loopback = host -> host.matches("localhost|127(\\.\\d+){3}");
        return isStandalone()
                ? hosts.stream().map(InetSocketAddress::getHostString).allMatch(loopback)
                : address.startsWith("local");
    }

    /** Why no host accepts a connection, if none does. Spark itself would try for a minute, and give no reason. */
    Optional<String> connectionFault() {
        Optional<String> reason = Optional.empty();
        for (InetSocketAddress host : hosts) {
            try (Socket socket = new Socket()) {
                // Spark too takes a name's first address.
                InetAddress first = InetAddress.getAllByName(host.getHostString())[0];
                socket.connect(new InetSocketAddress(first, host.getPort()), CONNECT_MILLISECONDS);
                return Optional.empty();
            } catch (UnknownHostException e) {
                reason = Optional.of("no host is called " + host.getHostString());
            } catch (IOException e) {
                reason = Optional.of(String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT));
            }
        }
        return reason;
    }
}
