package eremos.study.experiment;

import eremos.agents.quantities.Catalogue;
import eremos.agents.quantities.Measure;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;

/**
 * One measure in one region.
 *
 * @param region its name, which is empty for the whole landscape
 * @param place its position among a run's outcomes, where the whole landscape is 0
 * @param index its position among all columns. It is never stored, since it moves when a measure is added
 */
public record MeasureColumn(String region, int place, Measure measure, int index) {
    /** The column of a measure that every run has. */
    public MeasureColumn(String region, int place, Measure measure) {
        this(
                region,
                place,
                measure,
                place * Catalogue.measures().size() + Catalogue.measures().indexOf(measure));
    }

    /** Those of the whole landscape, and then of each region. The livelihood's follow them all, in the same order. */
    static List<MeasureColumn> of(Scenario scenario) {
        List<String> regions = new ArrayList<>(List.of(""));
        scenario.setup().regions().forEach(region -> regions.add(region.name()));
        List<MeasureColumn> columns = new ArrayList<>();
        for (List<Measure> measures : List.of(
                Catalogue.measures(), Catalogue.measures(scenario.setup().livelihood()))) {
            for (int place = 0; place < regions.size(); place++) {
                for (Measure measure : measures) {
                    columns.add(new MeasureColumn(regions.get(place), place, measure, columns.size()));
                }
            }
        }
        return List.copyOf(columns);
    }

    public static MeasureColumn whole(Measure measure) {
        return new MeasureColumn("", 0, measure);
    }

    public MeasureColumn beside(Measure other) {
        return new MeasureColumn(region, place, other);
    }

    public boolean isShare() {
        return measure.equals(Measure.COLLAPSED);
    }

    /** What leads the names of its region's columns. */
    public String prefix() {
        return place == 0 ? "" : region + ".";
    }

    public String name() {
        return prefix() + measure.name();
    }

    /** The name of the column that says whether its region was bare at the start. */
    public String bareName() {
        return prefix() + "bare_at_start";
    }

    public String label() {
        return measure.label() + (place == 0 ? "" : " in " + region);
    }
}
