package eremos.records.columns;

import eremos.records.amounts.Readings;
import eremos.records.amounts.Screen;
import eremos.records.tables.Row;
import eremos.records.tables.Table;
import eremos.records.time.Step;
import eremos.records.time.Timeline;
import eremos.records.words.DateText;
import eremos.records.words.Doubts;
import eremos.records.words.Remarks;
import eremos.records.words.Vocabulary;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** Heeds what the columns beside a value say about it. */
public final class Flags {
    private Flags() {}

    /** Changes the values where flags say that they are missing, or that they fell over several days. */
    public static void apply(Column column, Readings readings, Remarks remarks) {
        Table table = column.table;
        String name = Vocabulary.key(table.names().get(column.index));
        int attributes = table.named(name + " attributes").orElse(-1);
        int measurement = table.named("m ?flag").orElse(-1);
        int quality = table.named("q ?flag").orElse(-1);
        int validity =
                table.named("souid").isPresent() ? table.named("q " + name).orElse(-1) : -1;
        boolean daily = readings.timeline().step == Step.DAY;
        boolean ghcn = daily && table.named("frshtt").isEmpty();
        double[] values = readings.values()[0];
        Doubts doubts = new Doubts();
        Map<String, String[]> lists = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            Row row = column.rows.get(i);
            String[] parts = lists.computeIfAbsent(row.cell(attributes), list -> (list + ",,").split(",", -1));
            if (ghcn) {
                doubts.count(parts[0] + row.cell(measurement), parts[1] + row.cell(quality));
            } else if (daily) {
                // GSOD's flag I stands beside a zero that only means that nothing was reported.
                doubts.count(parts[0].equals("I") ? "P" : "", "");
            } else {
                if (DateText.whole(parts[0]) > 0) {
                    doubts.countPartial();
                }
                doubts.count("", row.cell(quality));
            }
            if (row.cell(validity).equals("1")) {
                doubts.countFailed();
            }
            values[i] = row.cell(validity).equals("9") ? Double.NaN : values[i];
        }
        doubts.report(remarks);
        OptionalInt period = table.named("period over which.*|days of accumulation.*|accumulation days");
        if (daily && period.isPresent()) {
            spread(column, period.getAsInt(), readings, remarks);
        }
    }

    /** A gauge that was not read for some days holds all their rain, so they are no gap. */
    private static void spread(Column column, int period, Readings readings, Remarks remarks) {
        Timeline timeline = readings.timeline();
        double[] values = readings.values()[0];
        int spread = 0;
        for (int k = 0; k < values.length; k++) {
            int last = timeline.order[k];
            int days = DateText.whole(column.rows.get(last).cell(period));
            long today = timeline.stamp(last).dayNumber(timeline.calendar);
            int from = k;
            while (from > 0
                    && Double.isNaN(values[timeline.order[from - 1]])
                    && today - timeline.stamp(timeline.order[from - 1]).dayNumber(timeline.calendar) < days) {
                from--;
            }
            if (from < k && values[last] >= 0 && !Screen.isCode(values[last])) {
                double share = values[last] / (k - from + 1);
                for (int day = from; day <= k; day++) {
                    values[timeline.order[day]] = share;
                }
                spread++;
            }
        }
        if (spread > 0) {
            remarks.note("Spread", Remarks.count(spread, "reading") + " of several days' rain, over those days");
        }
    }
}
