package eremos.classroom.playback;

import eremos.agents.simulation.RunSetup;
import eremos.land.LandFailure;
import eremos.study.output.SeriesTable;
import eremos.study.scenario.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The simulation of one future, with cached maps and snapshots of its past years. A run is deterministic, so any year
 * that is not cached can be computed again by running on from an earlier snapshot.
 */
final class FutureRun implements AutoCloseable {
    private static final long SNAPSHOT_BYTES =
            Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);
    private static final long MAP_BYTES = SNAPSHOT_BYTES / 2;

    private final int threads;
    private final List<double[]> rows = new ArrayList<>();
    private final ThinningCache<byte[]> snapshots;
    private final ThinningCache<YearMaps> keptMaps;
    private ScenarioVariant variant;
    private Scenario scenario;
    private @Nullable YearStepper stepper;
    private @Nullable YearMaps newest;
    private @Nullable String failure;
    private int lastGoodYear = Integer.MAX_VALUE;

    FutureRun(ScenarioVariant variant, int threads) {
        this.variant = variant;
        this.threads = threads;
        scenario = variant.readAsOpened();
        snapshots = new ThinningCache<>(variant.opened().start(), SNAPSHOT_BYTES, snapshot -> snapshot.length);
        keptMaps = new ThinningCache<>(variant.opened().start(), MAP_BYTES, YearMaps::bytes);
    }

    /** A second future with the same past. */
    FutureRun(FutureRun other) {
        other.keepSnapshot();
        variant = other.variant;
        threads = other.threads;
        scenario = other.scenario;
        rows.addAll(other.rows);
        snapshots = other.snapshots.copy();
        keptMaps = other.keptMaps.copy();
        newest = other.newest;
        failure = other.failure;
        lastGoodYear = other.lastGoodYear;
    }

    ScenarioVariant variant() {
        return variant;
    }

    /** Takes another variant, and forgets only the years that it changes. A variant that is refused changes nothing. */
    void revise(ScenarioVariant other) {
        if (other.equals(variant)) {
            return;
        }
        Scenario revised = other.readAsOpened();
        int same = changesAgentWeight(revised.setup()) ? variant.opened().start() : variant.agreesUntil(other);
        if (stepper != null && stepper.year() <= same) {
            keepSnapshot();
        }
        close();
        forgetAfter(same);
        variant = other;
        scenario = revised;
        failure = null;
        lastGoodYear = Integer.MAX_VALUE;
    }

    /** Where nobody lives at first, the settlers of all years decide how many people an agent stands for. */
    private boolean changesAgentWeight(RunSetup revised) {
        return revised.settlers() != scenario.setup().settlers()
                && revised.landscape().grid().mean(revised.people().densityKm2()) == 0;
    }

    private void keepSnapshot() {
        if (stepper != null) {
            snapshots.keep(stepper.year(), stepper.snapshot());
        }
    }

    private void forgetAfter(int year) {
        rows.removeIf(row -> row[0] > year);
        snapshots.forgetAfter(year);
        keptMaps.forgetAfter(year);
        newest = newest != null && newest.year() <= year ? newest : null;
    }

    /** Whether a year can be shown, or the last one before a failure. Inspection needs the simulation to be there. */
    boolean isAt(int year, boolean inspected) {
        int wanted = Math.min(year, lastGoodYear);
        return hasMaps(wanted) && (!inspected || (stepper != null && stepper.year() == wanted));
    }

    private boolean hasMaps(int year) {
        return maps(year).filter(maps -> maps.year() == year).isPresent();
    }

    /** The latest maps that are not after a year. */
    Optional<YearMaps> maps(int year) {
        return Stream.concat(keptMaps.latest(year).map(Map.Entry::getValue).stream(), Stream.ofNullable(newest))
                .filter(maps -> maps.year() <= year)
                .max(Comparator.comparingInt(YearMaps::year));
    }

    /** Does one piece of the work of getting to a year. It throws only if the run cannot even start. */
    void advanceTowards(int year, DoubleConsumer spinUp) {
        int wanted = Math.min(year, lastGoodYear);
        // A year's maps hold the rain and the moves of the year before, so its own snapshot cannot give them.
        int from = hasMaps(wanted) ? wanted : wanted - 1;
        Optional<Map.Entry<Integer, byte[]>> snapshot = snapshots.latest(from);
        if (snapshot.isEmpty()) {
            YearStepper first = open();
            store(first, first.start(spinUp));
        } else if (stepper == null
                || stepper.year() > from
                || stepper.year() < snapshot.get().getKey()) {
            open().startFrom(snapshot.get().getKey(), snapshot.get().getValue());
        } else {
            advance(stepper);
        }
    }

    private YearStepper open() {
        close();
        stepper = new YearStepper(scenario, threads, row -> {
            if (rows.isEmpty() || row[0] > rows.get(rows.size() - 1)[0]) {
                rows.add(row);
            }
        });
        return stepper;
    }

    private void advance(YearStepper running) {
        int year = running.year();
        try {
            store(running, running.advance());
        } catch (LandFailure e) {
            close();
            forgetAfter(year);
            failure = e.getMessage();
            lastGoodYear = year;
        }
    }

    private void store(YearStepper running, YearMaps maps) {
        newest = maps;
        keptMaps.offer(maps.year(), () -> maps);
        snapshots.offer(maps.year(), running::snapshot);
    }

    Optional<FutureProgress> progress(int year) {
        SeriesTable series = SeriesTable.of(scenario.setup(), rows);
        return maps(year)
                .map(maps -> new FutureProgress(variant, scenario.setup(), series, maps, keptMaps.all(), failure));
    }

    /** Null unless the simulation is at the year whose maps are shown for this one. */
    @Nullable
    Inspection inspect(ViewRequest.Selection selection, int year) {
        int shown = maps(year).orElseThrow().year();
        return stepper != null && stepper.year() == shown ? stepper.inspect(selection) : null;
    }

    /** Closes the simulation. The cached years stay. */
    @Override
    public void close() {
        if (stepper != null) {
            stepper.close();
        }
        stepper = null;
    }
}
