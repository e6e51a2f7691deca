package eremos.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.common.input.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasterAddressTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "head:7077",
                "spark://head",
                "spark://head:0",
                "spark://head:70777",
                "http://head:8080",
                "spark://a:1,",
                "local[0]"
            })
    void aMalformedAddressIsRefusedWithTheRightForm(String address) {
        assertThatThrownBy(() -> MasterAddress.parse(address, false))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("--spark", "'" + address + "'", "spark://HOST:PORT");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yarn", "k8s://https://head:6443"})
    void otherManagersNeedSparkSubmit(String address) {
        assertThatThrownBy(() -> MasterAddress.parse(address, false)).hasMessageContaining("spark-submit");
        assertThat(MasterAddress.parse(address, true).isStandalone()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "local[*], true",
        "spark://localhost:7077, true",
        "spark://127.0.0.1:7077, true",
        "spark://head:7077, false",
        "'spark://127.0.0.1:1,head:2', false",
        "yarn, false"
    })
    void theDriverStaysOnLoopbackOnlyIfTheClusterDoes(String address, boolean loopback) {
        assertThat(MasterAddress.parse(address, true).isOnLoopback()).isEqualTo(loopback);
    }

    @Test
    void aStandbyThatListensIsEnough() throws IOException {
        InetAddress loopback = InetAddress.getByName("127.0.0.1");
        MasterAddress master;
        try (ServerSocket standby = new ServerSocket(0, 1, loopback)) {
            try (ServerSocket first = new ServerSocket(0, 1, loopback)) {
                master = MasterAddress.parse(
                        "spark://127.0.0.1:" + first.getLocalPort() + ",127.0.0.1:" + standby.getLocalPort(), false);
            }
            assertThat(master.connectionFault()).isEmpty();
        }
        assertThat(master.connectionFault()).isPresent();
    }
}
