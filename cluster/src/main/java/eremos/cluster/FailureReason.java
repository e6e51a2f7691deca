package eremos.cluster;

import java.util.Objects;

/** Says why Spark failed. */
final class FailureReason {
    private FailureReason() {}

    /** The first cause, as one sentence. Spark's messages go on with whole stack traces. */
    static String of(Throwable failure) {
        Throwable first = failure;
        while (first.getCause() != null) {
            first = first.getCause();
        }
        if (first instanceof OutOfMemoryError) {
            return "Java ran out of memory. Raise " + SparkSettings.EXECUTOR_MEMORY + ".";
        }
        String message = Objects.requireNonNullElse(first.getMessage(), "");
        String line = message.lines().findFirst().orElse(first.toString()).strip();
        return line.endsWith(".") ? line : line + ".";
    }
}
