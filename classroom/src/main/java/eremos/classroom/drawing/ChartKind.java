package eremos.classroom.drawing;

import eremos.agents.simulation.RunSetup;
import eremos.classroom.playback.SeriesRows;
import eremos.common.grid.CellValues;
import eremos.land.model.Model;
import java.util.Arrays;
import java.util.List;

/** The charts that the window can show. */
public enum ChartKind {
    RAIN("Rain", "mm a year", "rain_mm"),
    VEGETATION("Vegetation", "t/km²", "biomass_t_km2"),
    COVER("Plant cover", "%", "cover"),
    DEGRADED("Degraded land", "%", "degraded_share"),
    PEOPLE("People", "", "people"),
    MIGRATION("Migration", "people leaving home a year", "emigrants"),
    FAMINE("Famine", "deaths a year", "famine_deaths"),
    DIAGRAM("Bifurcation diagram", "t/km²", "biomass_t_km2");

    private final String title;
    private final String unit;
    private final String column;

    ChartKind(String title, String unit, String column) {
        this.title = title;
        this.unit = unit;
        this.column = column;
    }

    public String title() {
        return title;
    }

    String unit() {
        return unit;
    }

    /** For where the unit has no room. */
    String shortUnit() {
        return switch (this) {
            case RAIN -> "mm";
            case MIGRATION, FAMINE -> "a year";
            default -> unit;
        };
    }

    /** Those that mean something in a run. */
    public static List<ChartKind> possible(RunSetup setup) {
        boolean peopled = setup.people().exist();
        return Arrays.stream(values())
                .filter(chart -> switch (chart) {
                    case PEOPLE, MIGRATION, FAMINE -> peopled;
                    case DEGRADED -> !setup.landscape().isPlot();
                    case DIAGRAM -> setup.landscape().model().uses(Model.RAIN);
                    default -> true;
                })
                .toList();
    }

    public static List<ChartKind> usual(RunSetup setup) {
        return possible(setup).stream()
                .filter(chart -> !List.of(COVER, DEGRADED, FAMINE).contains(chart))
                .toList();
    }

    /** Where each row is drawn: a state at its instant, and rain or a flow in the middle of the interval that it ends. */
    double[] places(SeriesRows rows) {
        double[] times = rows.column("time");
        for (int row = times.length - 1; row > 0 && (this == RAIN || this == MIGRATION || this == FAMINE); row--) {
            times[row] = (times[row - 1] + times[row]) / 2;
        }
        return times;
    }

    /** A value for each row. The first has no rain and no flows. */
    double[] values(SeriesRows rows) {
        double[] values = rows.column(column);
        if (this == MIGRATION || this == FAMINE) {
            double[] times = rows.column("time");
            double[] moved = this == MIGRATION ? rows.column("moved") : new double[times.length];
            for (int row = 1; row < values.length; row++) {
                values[row] = (values[row] + moved[row]) / (times[row] - times[row - 1]);
            }
        }
        return unit.equals("%") ? CellValues.scaled(values, 100) : values;
    }
}
