package eremos.report.run;

import eremos.agents.events.Region;
import eremos.report.chart.Figure;
import eremos.report.chart.IntervalChart;
import eremos.study.scenario.District;
import eremos.study.scenario.Scenario;
import eremos.study.statistics.Estimate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * How a report treats a scenario's regions. A few each get a line and a sentence. Districts, and more than a few other
 * regions, are ranked.
 */
public final class RegionRoles {
    private static final int FEW = 5;

    /** A ranked chart of more regions shows only those at either end. */
    private static final int MOST_ROWS = 80;

    private final Map<String, String> labels = new HashMap<>();
    private final List<Region> singled;
    private final List<Region> ranked;
    private final boolean onlyDistricts;

    public RegionRoles(Scenario scenario) {
        List<District> districts = scenario.location().districts();
        Map<String, Long> uses =
                districts.stream().collect(Collectors.groupingBy(District::label, Collectors.counting()));
        for (District district : districts) {
            boolean shared = uses.getOrDefault(district.label(), 0L) > 1;
            labels.put(district.name(), district.label() + (shared ? " (" + district.name() + ")" : ""));
        }
        List<Region> all = scenario.setup().regions();
        List<Region> others = all.stream()
                .filter(region -> !labels.containsKey(region.name()))
                .toList();
        onlyDistricts = others.size() <= FEW;
        singled = all.size() <= FEW ? all : onlyDistricts ? others : List.of();
        ranked = onlyDistricts
                ? all.stream()
                        .filter(region -> districts.size() > 1 && labels.containsKey(region.name()))
                        .toList()
                : all;
    }

    /** Those that get a line and a sentence of their own. */
    List<Region> singled() {
        return singled;
    }

    public List<Region> ranked() {
        return ranked;
    }

    /** Whether those that are ranked are districts, which can also be mapped. */
    public boolean areDistricts() {
        return onlyDistricts && !ranked.isEmpty();
    }

    /** What one of those that are ranked is called. */
    public String noun() {
        return areDistricts() ? "district" : "region";
    }

    /** What people call it. Districts that share a label are told apart by their names. */
    public String label(Region region) {
        return labels.getOrDefault(region.name(), region.name());
    }

    /** Its label, and its name in the result files if that differs. */
    public String labelAndName(Region region) {
        String label = label(region);
        String name = " (" + region.name() + ")";
        return label.equals(region.name()) || label.endsWith(name) ? label : label + name;
    }

    /** The ranked regions from the highest value down, and then those that have none. */
    public List<Region> inOrder(ToDoubleFunction<Region> value) {
        Comparator<Region> descending = Comparator.comparingDouble(region -> -value.applyAsDouble(region));
        return ranked.stream().sorted(descending).toList();
    }

    /** A chart of the regions that have a value, from the highest down. Equal values share a rank. */
    public Figure ranking(String name, IntervalChart chart, Function<Region, Estimate> estimate, String caption) {
        List<Region> known = inOrder(region -> estimate.apply(region).value()).stream()
                .filter(region -> estimate.apply(region).isKnown())
                .toList();
        int skipped = Math.max(0, known.size() - MOST_ROWS);
        int rank = 0;
        for (int row = 0; row < known.size(); row++) {
            Estimate here = estimate.apply(known.get(row));
            rank = row > 0 && here.value() == estimate.apply(known.get(row - 1)).value() ? rank : row + 1;
            if (row < MOST_ROWS / 2 || row >= MOST_ROWS / 2 + skipped) {
                chart.add(rank + ". " + label(known.get(row)), "", here);
            }
        }
        String ends = " Only the first and the last " + MOST_ROWS / 2 + " are shown. The report's table has them all.";
        return chart.figure(name, caption + (skipped > 0 ? ends : ""));
    }
}
