package eremos.classroom.playback;

import eremos.agents.simulation.RunSetup;
import eremos.study.output.SeriesTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The results of one future's run so far.
 *
 * @param rows as far as it has ever been run, which may be past the year shown
 * @param maps those of the year shown
 * @param keptMaps those of all the years that are cached, oldest first
 * @param failure why it cannot be run any further
 */
public record FutureProgress(
        ScenarioVariant variant,
        RunSetup setup,
        SeriesTable rows,
        YearMaps maps,
        List<YearMaps> keptMaps,
        @Nullable String failure) {
    /** The number of rows up to the year shown. */
    public int rowsShown() {
        return rowsUntil(maps.time());
    }

    public int rowsUntil(double time) {
        return (int) rows.values().stream().filter(row -> row[0] <= time).count();
    }

    public FutureProgress showing(YearMaps other) {
        return new FutureProgress(variant, setup, rows, other, keptMaps, null);
    }
}
