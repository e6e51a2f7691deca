package eremos.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FailureReasonTest {
    @Test
    void aFailureIsReportedByTheFirstLineOfItsFirstCause() {
        Throwable cause = new IllegalStateException("the disk is full\n\tat Somewhere.java:12");
        assertThat(FailureReason.of(new RuntimeException("Job aborted", cause))).isEqualTo("the disk is full.");
    }

    @Test
    void aFailureWithNoMessageIsReportedByItsClass() {
        assertThat(FailureReason.of(new ArithmeticException())).isEqualTo("java.lang.ArithmeticException.");
    }

    @Test
    void runningOutOfMemoryNamesTheSettingToRaise() {
        assertThat(FailureReason.of(new RuntimeException(new OutOfMemoryError("Java heap space"))))
                .contains("out of memory", "spark.executor.memory");
    }
}
