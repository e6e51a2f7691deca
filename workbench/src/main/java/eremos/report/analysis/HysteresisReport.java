package eremos.report.analysis;

import eremos.agents.simulation.RunWarning;
import eremos.common.text.Numbers;
import eremos.common.text.TextTable;
import eremos.formats.table.CsvRow;
import eremos.study.hysteresis.HysteresisLoop;
import eremos.study.hysteresis.SteppedSweep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Describes a finished hysteresis sweep in sentences, as a table, and as CSV and JSON. */
public final class HysteresisReport {
    /** A step whose second half moves the biomass by more than this share of the highest biomass has not settled. */
    private static final double UNSETTLED = 0.01;

    private final HysteresisLoop loop;
    private final SteppedSweep sweep;
    private final List<HysteresisLoop.Level> levels;

    public HysteresisReport(HysteresisLoop loop) {
        this.loop = loop;
        sweep = loop.sweep();
        levels = loop.levels();
    }

    private static String shown(double value) {
        return Numbers.rounded(value, 6);
    }

    private static String biomass(HysteresisLoop.Level level) {
        return Numbers.rounded(Math.rint(1000 * level.biomass()) / 1000, 4);
    }

    public String summary() {
        String range = sweep.key() + " went from " + shown(sweep.from()) + " to " + shown(sweep.to())
                + " and back, in steps of " + shown(Math.abs(sweep.to() - sweep.from()) / sweep.steps()) + ".\n";
        OptionalDouble collapse = loop.collapse();
        OptionalDouble recovery = loop.recovery();
        String back = recovery.isEmpty() ? "did not recover." : "recovered at " + shown(recovery.getAsDouble()) + ".";
        String outcome = collapse.isEmpty()
                ? "The land did not collapse."
                : "The land collapsed at " + shown(collapse.getAsDouble()) + ", and " + back;
        return range + outcome + " Its biomass was " + biomass(levels.get(0)) + " t/km² after the first step, and "
                + biomass(levels.get(levels.size() - 1)) + " after the last.";
    }

    public List<String> warnings() {
        double most =
                levels.stream().mapToDouble(HysteresisLoop.Level::biomass).max().orElse(0);
        long moving = levels.stream()
                .filter(level -> Math.abs(level.drift()) > UNSETTLED * most)
                .count();
        Stream<String> lag = moving <= Math.max(2, levels.size() / 10)
                ? Stream.empty()
                : Stream.of("The land was still changing at the end of " + moving + " of the " + levels.size()
                        + " steps, so part of the loop may be lag. Raise --years.");
        return Stream.concat(loop.warnings().stream().map(RunWarning::message), lag)
                .toList();
    }

    public TextTable table() {
        List<List<String>> rows = new ArrayList<>();
        for (int level = 0; level <= sweep.steps(); level++) {
            rows.add(List.of(
                    shown(levels.get(level).value()),
                    biomass(levels.get(level)),
                    biomass(levels.get(levels.size() - 1 - level))));
        }
        return new TextTable(List.of(sweep.key(), "Going (t/km²)", "Returning (t/km²)"), rows);
    }

    private Map<String, Object> fields(HysteresisLoop.Level level) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("value", level.value());
        fields.put("direction", (sweep.to() < sweep.from()) != level.returning() ? "down" : "up");
        fields.put("biomass_t_km2", level.biomass());
        fields.put("cover", level.cover());
        fields.put("drift_t_km2", level.drift());
        return fields;
    }

    public Map<String, Object> json() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("key", sweep.key());
        all.put("collapse", loop.collapse().orElse(Double.NaN));
        all.put("recovery", loop.recovery().orElse(Double.NaN));
        all.put("steps", levels.stream().map(this::fields).toList());
        return all;
    }

    public String csv() {
        StringBuilder text = new StringBuilder(
                new CsvRow().values(fields(levels.get(0)).keySet()).line());
        levels.forEach(
                level -> text.append(new CsvRow().values(fields(level).values()).line()));
        return text.toString();
    }
}
