package eremos.formats.weather;

import eremos.formats.table.DataTable;
import eremos.formats.table.DateParser;
import eremos.formats.table.DatedCells.Cell;
import eremos.formats.table.ReadingNotes;
import eremos.formats.table.TableRow;
import eremos.formats.time.RecordStep;
import eremos.formats.time.ValuePeriods;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Applies a provider's quality flags to rain values, and counts the flagged values to warn of them once. */
record QualityFlags(DataTable table, List<Cell> cells, RawReadings readings) {
    /** GSOD's flags for a day whose reports cover only a part of it, or whose 0 goes with a report of rain. */
    private static final Set<String> GSOD_INCOMPLETE = Set.of("A", "B", "C", "E", "H");

    /** Canada's flags for rain of unknown amount, for rain that may have fallen, and for incomplete data. */
    private static final Set<String> INCOMPLETE = Set.of("C", "L", "^");

    /** The columns of the flags that go with one column of values, or -1. */
    private record FlagColumns(int attributes, int measurement, int quality, int validity) {}

    /** Changes the values where flags say that they are missing, or that they fell over several days. */
    void apply(boolean gsod, ReadingNotes remarks) {
        boolean daily = readings.periods().step == RecordStep.DAY;
        boolean hasFlags = Stream.of("flag", "attributes", "souid").anyMatch(String.join(" ", table.keys())::contains);
        double[] values = readings.values()[0];
        Map<Integer, FlagColumns> byColumn = new HashMap<>();
        int failed = 0;
        int presumed = 0;
        int partial = 0;
        for (int i = 0; hasFlags && i < values.length; i++) {
            TableRow row = cells.get(i).row();
            FlagColumns flags = byColumn.computeIfAbsent(cells.get(i).column(), this::flagsOf);
            String[] listed = (row.cell(flags.attributes()) + ",").split(",", -1);
            String measurement = listed[0] + row.cell(flags.measurement());
            // ECA&D marks suspect values with 1, and missing ones with 9.
            String validity = row.cell(flags.validity());
            values[i] = validity.equals("9") ? Double.NaN : values[i];
            boolean doubted = !row.cell(flags.quality()).isEmpty() || (daily && !listed[1].isBlank());
            // The flag of a monthly total counts its missing days, in digits or in letters.
            boolean lacksDays = DateParser.whole(listed[0]) > 0
                    || row.cell(flags.measurement()).matches("[A-Ea-i]");
            if (!Double.isNaN(values[i])) {
                failed += doubted || validity.equals("1") ? 1 : 0;
                presumed += daily && measurement.equals(gsod ? "I" : "P") ? 1 : 0;
                partial += (gsod ? GSOD_INCOMPLETE : INCOMPLETE).contains(measurement) || (!daily && lacksDays) ? 1 : 0;
            }
        }
        remarks.warn(failed, "value", "the provider doubts %s, used here as written.");
        remarks.warn(presumed, "day", "the provider had no reading for %s, and presumed no rain. That is kept.");
        remarks.warn(partial, daily ? "day" : "total", "the provider flags %s as incomplete, used here as written.");
        int period = table.find("period over which.*|days of accumulation.*|accumulation days");
        if (daily && period >= 0) {
            spread(period, remarks);
        }
    }

    /** Where days or months lie across the table, each has its flags just after it. */
    private FlagColumns flagsOf(int column) {
        List<String> keys = table.keys();
        String name = keys.get(column);
        int end = Math.min(keys.size(), column + 4);
        ToIntFunction<String> near = pattern -> IntStream.range(column + 1, end)
                .filter(c -> keys.get(c).matches(pattern))
                .findFirst()
                .orElse(-1);
        int attributes = Math.max(keys.indexOf(name + " attributes"), keys.indexOf(name.replace(" mm", "") + " flag"));
        int validity = keys.contains("souid") ? keys.indexOf("q " + name) : -1;
        return new FlagColumns(
                attributes, near.applyAsInt("m ?flag ?\\d*"), near.applyAsInt("q ?flag ?\\d*"), validity);
    }

    /** A gauge that was not read for some days holds all their rain, so they are no gap. */
    private void spread(int period, ReadingNotes remarks) {
        ValuePeriods periods = readings.periods();
        double[] values = readings.values()[0];
        int spread = 0;
        for (int k = 0; k < values.length; k++) {
            int last = periods.order[k];
            int days = DateParser.whole(cells.get(last).row().cell(period));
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
