package eremos.formats.weather;

import eremos.formats.table.ColumnVocabulary;
import eremos.formats.table.DataTable;
import eremos.formats.table.DateParser;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import eremos.formats.time.RecordStep;
import eremos.formats.time.ValuePeriods;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** Heeds what the columns beside a value say about it. */
public final class QualityFlags {
    private QualityFlags() {}

    /** Changes the values where flags say that they are missing, or that they fell over several days. */
    public static void apply(ValueColumn column, RawReadings readings, ReadingNotes remarks) {
        DataTable table = column.table;
        String name = ColumnVocabulary.key(table.names().get(column.index));
        int attributes = table.named(name + " attributes").orElse(-1);
        int measurement = table.named("m ?flag").orElse(-1);
        int quality = table.named("q ?flag").orElse(-1);
        int validity =
                table.named("souid").isPresent() ? table.named("q " + name).orElse(-1) : -1;
        boolean daily = readings.periods().step == RecordStep.DAY;
        boolean ghcn = daily && table.named("frshtt").isEmpty();
        double[] values = readings.values()[0];
        FlaggedValues flagged = new FlaggedValues();
        Map<String, String[]> lists = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            TableRow row = column.rows.get(i);
            String[] parts = lists.computeIfAbsent(row.cell(attributes), list -> (list + ",,").split(",", -1));
            if (ghcn) {
                flagged.count(parts[0] + row.cell(measurement), parts[1] + row.cell(quality));
            } else if (daily) {
                // GSOD's flag I stands beside a zero that only means that nothing was reported.
                flagged.count(parts[0].equals("I") ? "P" : "", "");
            } else {
                if (DateParser.whole(parts[0]) > 0) {
                    flagged.countPartial();
                }
                flagged.count("", row.cell(quality));
            }
            if (row.cell(validity).equals("1")) {
                flagged.countFailed();
            }
            values[i] = row.cell(validity).equals("9") ? Double.NaN : values[i];
        }
        flagged.report(remarks);
        OptionalInt period = table.named("period over which.*|days of accumulation.*|accumulation days");
        if (daily && period.isPresent()) {
            spread(column, period.getAsInt(), readings, remarks);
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
            long today = periods.stamp(last).dayNumber(periods.calendar);
            int from = k;
            while (from > 0
                    && Double.isNaN(values[periods.order[from - 1]])
                    && today - periods.stamp(periods.order[from - 1]).dayNumber(periods.calendar) < days) {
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
        if (spread > 0) {
            remarks.note("Spread", ReadingNotes.count(spread, "reading") + " of several days' rain, over those days");
        }
    }
}
