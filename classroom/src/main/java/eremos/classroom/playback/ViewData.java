package eremos.classroom.playback;

import eremos.agents.simulation.RunSetup;
import eremos.report.chart.ValueSpread;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results that answer a view request. Nothing in it changes afterwards, so any thread may draw it.
 *
 * @param runs one for each future
 * @param complete false while the runs are still on their way to the requested year
 */
public record ViewData(
        ViewRequest request,
        List<FutureProgress> runs,
        boolean complete,
        @Nullable Inspection inspection) {
    public FutureProgress actual() {
        return runs.get(0);
    }

    public FutureProgress edited() {
        return runs.get(runs.size() - 1);
    }

    public boolean forked() {
        return runs.size() > 1;
    }

    public OpenedScenario opened() {
        return actual().variant().opened();
    }

    public RunSetup setup() {
        return actual().setup();
    }

    /** The time of the last frame that every future shows. */
    public double time() {
        return opened().timeOf(Math.min(actual().maps().frame(), edited().maps().frame()));
    }

    /** Both maps show the households whose numbers this divides, so that their dots can be compared. */
    public long dotEvery() {
        return Math.max(actual().maps().dotEvery(), edited().maps().dotEvery());
    }

    public double peoplePerDot() {
        double perHousehold =
                Math.max(actual().maps().peoplePerHousehold(), edited().maps().peoplePerHousehold());
        return dotEvery() * perHousehold;
    }

    /** The inspection, if it belongs to this side. */
    public @Nullable Inspection inspectionOf(int side) {
        return request.inspects(side) ? inspection : null;
    }

    /** Why a run could not reach the requested year. */
    public Optional<String> failure() {
        return runs.stream()
                .filter(run -> complete && run.maps().frame() < request.frame())
                .flatMap(run -> Optional.ofNullable(run.failure()).stream())
                .findFirst();
    }

    /** The values that a layer has had in any future, which keep one colour scale for all maps and years. */
    public ValueSpread spread(int layer) {
        return allMaps()
                .map(maps -> maps.spreads().get(layer))
                .reduce(ValueSpread::and)
                .orElseThrow();
    }

    private Stream<YearMaps> allMaps() {
        return runs.stream().flatMap(run -> Stream.concat(run.keptMaps().stream(), Stream.of(run.maps())));
    }
}
