package eremos.formats.weather;

import eremos.formats.table.DataTable;
import eremos.formats.table.DateParser;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import eremos.formats.time.RecordStep;
import eremos.formats.time.ValuePeriods;
import java.util.HashMap;
import java.util.Map;

/** Applies a provider's quality flags to rain values, and counts the flagged values to warn of them once. */
final class QualityFlags {
    private int failed;
    private int presumed;
    private int partial;

    /** Counts one of GHCN's pairs of a measurement flag and a quality flag. */
    void count(String measurement, String quality) {
        failed += quality.isBlank() ? 0 : 1;
        presumed += measurement.equals("P") ? 1 : 0;
    }

    void report(ReadingNotes remarks) {
        remarks.warn(failed, "value", "the provider doubts %s, used here as written.");
        remarks.warn(presumed, "day", "the provider had no reading for %s, and presumed no rain. That is kept.");
        remarks.warn(partial, "total", "the provider left some days out of %s, used here as written.");
    }

    /** Changes the values where flags say that they are missing, or that they fell over several days. */
    void apply(ValueColumn column, RawReadings readings, ReadingNotes remarks) {
        DataTable table = column.table;
        String name = table.key(column.index);
        int attributes = table.find(name + " attributes");
        int measurement = table.find("m ?flag");
        int quality = table.find("q ?flag");
        int validity = table.has("souid") ? table.find("q " + name) : -1;
        boolean daily = readings.periods().step == RecordStep.DAY;
        boolean ghcn = daily && !table.has("frshtt");
        double[] values = readings.values()[0];
        Map<String, String[]> lists = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            TableRow row = column.rows.get(i);
            String[] parts = lists.computeIfAbsent(row.cell(attributes), list -> (list + ",,").split(",", -1));
            if (ghcn) {
                count(parts[0] + row.cell(measurement), parts[1] + row.cell(quality));
            } else if (daily) {
                // GSOD's flag I stands beside a zero that only means that nothing was reported.
                presumed += parts[0].equals("I") ? 1 : 0;
            } else {
                partial += DateParser.whole(parts[0]) > 0 ? 1 : 0;
                count("", row.cell(quality));
            }
            // ECA&D marks suspect values with 1, and missing ones with 9.
            failed += row.cell(validity).equals("1") ? 1 : 0;
            values[i] = row.cell(validity).equals("9") ? Double.NaN : values[i];
        }
        report(remarks);
        int period = table.find("period over which.*|days of accumulation.*|accumulation days");
        if (daily && period >= 0) {
            spread(column, period, readings, remarks);
        }
    }

    /** A gauge that was not read for some days holds all their rain, so they are no gap. */
    private static void spread(ValueColumn column, int period, RawReadings readings, ReadingNotes remarks) {
        ValuePeriods periods = readings.periods();
        double[] values = readings.values()[0];
        int spread = 0;
        for (int k = 0; k < values.length; k++) {
            int last = periods.order[k];
            int days = DateParser.whole(column.rows.get(last).cell(period));
            long today = periods.dayNumber(last);
            int from = k;
            while (from > 0
                    && Double.isNaN(values[periods.order[from - 1]])
                    && today - periods.dayNumber(periods.order[from - 1]) < days) {
                from--;
            }
            if (from < k && values[last] >= 0 && !RainValidator.isCode(values[last])) {
                double share = values[last] / (k - from + 1);
                for (int day = from; day <= k; day++) {
                    values[periods.order[day]] = share;
                }
                spread++;
            }
        }
        remarks.note("Spread", spread, "reading", "%s of several days' rain, over those days");
    }
}
