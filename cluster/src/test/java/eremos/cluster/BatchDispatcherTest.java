package eremos.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BatchDispatcherTest {
    @Test
    void aFailureIsReportedByTheFirstLineOfItsFirstCause() {
        Throwable cause = new IllegalStateException("the disk is full\n\tat Somewhere.java:12");
        assertThat(BatchDispatcher.reason(new RuntimeException("Job aborted", cause)))
                .isEqualTo("the disk is full.");
    }

    @Test
    void aFailureWithNoMessageIsReportedByItsClass() {
        assertThat(BatchDispatcher.reason(new ArithmeticException())).isEqualTo("java.lang.ArithmeticException.");
    }

    @Test
    void runningOutOfMemoryNamesTheSettingToRaise() {
        assertThat(BatchDispatcher.reason(new RuntimeException(new OutOfMemoryError("Java heap space"))))
                .contains("out of memory", "spark.executor.memory");
    }
}
