package eremos.report.analysis;

import eremos.agents.simulation.RunWarning;
import eremos.common.text.Numbers;
import eremos.common.text.TextTable;
import eremos.formats.table.CsvRow;
import eremos.study.hysteresis.SteppedSweep;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A finished sweep as sentences, a table, CSV and JSON. */
public final class HysteresisReport {
    /** A step whose second half moves the biomass by more than this share of the most has not settled. */
    private static final double UNSETTLED = 0.01;

    private final HysteresisLoop loop;
    private final SteppedSweep stairs;
    private final List<HysteresisLoop.Level> levels;

    public HysteresisReport(HysteresisLoop loop) {
        this.loop = loop;
        stairs = loop.stairs();
        levels = loop.levels();
    }

    private static String shown(double value) {
        return Numbers.rounded(value, 6);
    }

    private static String biomass(HysteresisLoop.Level level) {
        return Numbers.rounded(Math.rint(1000 * level.biomass()) / 1000, 4);
    }

    public String summary() {
        String sweep = stairs.key() + " went from " + shown(stairs.from()) + " to " + shown(stairs.to())
                + " and back, in steps of " + shown(Math.abs(stairs.to() - stairs.from()) / stairs.steps()) + ".\n";
        String fate = loop.collapse().isEmpty()
                ? "The land did not collapse."
                : "The land collapsed at " + shown(loop.collapse().getAsDouble()) + ", and "
                        + (loop.recovery().isEmpty()
                                ? "did not recover."
                                : "recovered at " + shown(loop.recovery().getAsDouble()) + ".");
        return sweep + fate + " Its biomass was " + biomass(levels.get(0)) + " t/km² after the first step, and "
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
        for (int level = 0; level <= stairs.steps(); level++) {
            rows.add(List.of(
                    shown(levels.get(level).value()),
                    biomass(levels.get(level)),
                    biomass(levels.get(levels.size() - 1 - level))));
        }
        return new TextTable(List.of(stairs.key(), "Going (t/km²)", "Returning (t/km²)"), rows);
    }

    private Map<String, Object> named(HysteresisLoop.Level level) {
        Map<String, Object> named = new LinkedHashMap<>();
        named.put("value", level.value());
        named.put("direction", (stairs.to() < stairs.from()) != level.returning() ? "down" : "up");
        named.put("biomass_t_km2", level.biomass());
        named.put("cover", level.cover());
        named.put("drift_t_km2", level.drift());
        return named;
    }

    public Map<String, Object> json() {
        Map<String, Object> all = new LinkedHashMap<>();
        all.put("key", stairs.key());
        all.put("collapse", loop.collapse().orElse(Double.NaN));
        all.put("recovery", loop.recovery().orElse(Double.NaN));
        all.put("steps", levels.stream().map(this::named).toList());
        return all;
    }

    public String csv() {
        StringBuilder text = new StringBuilder(
                new CsvRow().values(named(levels.get(0)).keySet()).line());
        levels.forEach(
                level -> text.append(new CsvRow().values(named(level).values()).line()));
        return text.toString();
    }
}
