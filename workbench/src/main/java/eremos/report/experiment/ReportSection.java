package eremos.report.experiment;

import java.io.IOException;
import java.util.List;

/** One part of an experiment's findings. It sees the results point by point, and within a point by replicate. */
interface ReportSection {
    default void add(PairedRuns paired) throws IOException {}

    /** Called after each point that has statistics of its own; if none has, once, with all runs pooled. */
    default void add(ArmComparison one) {}

    /** Writes its tables and its part of the page, and returns what it found, in paragraphs. */
    List<String> conclude(ReportBody page, PendingTables pending) throws IOException;
}
