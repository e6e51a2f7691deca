package eremos.formats.weather;

import eremos.formats.table.ReadingNotes;

/** Counts the values that a provider has flagged, to warn of them once. */
public final class FlaggedValues {
    private int failed;
    private int presumed;
    private int partial;

    /** Counts one of GHCN's pairs of a measurement flag and a quality flag. */
    public void count(String measurement, String quality) {
        failed += quality.isBlank() ? 0 : 1;
        presumed += measurement.equals("P") ? 1 : 0;
    }

    /** Counts a value that failed a check of the provider's. */
    public void countFailed() {
        failed++;
    }

    /** Counts a total that lacks some of its days. */
    public void countPartial() {
        partial++;
    }

    public void report(ReadingNotes remarks) {
        if (failed > 0) {
            remarks.warn("the provider doubts " + ReadingNotes.count(failed, "value") + ", used here as written.");
        }
        if (presumed > 0) {
            remarks.warn("the provider had no reading for " + ReadingNotes.count(presumed, "day")
                    + ", and presumed no rain. That is kept.");
        }
        if (partial > 0) {
            remarks.warn("the provider left some days out of " + ReadingNotes.count(partial, "total")
                    + ", used here as written.");
        }
    }
}
