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
 * One future, and what is remembered of it. A run is decided by its script, so any year that is not remembered can be
 * had again by running on from an earlier snapshot.
 */
final class FutureRun implements AutoCloseable {
    private static final long SNAPSHOT_BYTES =
            Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 16);
    private static final long FRAME_BYTES = SNAPSHOT_BYTES / 2;

    private final int threads;
    private final List<double[]> rows;
    private final ThinningCache<byte[]> snapshots;
    private final ThinningCache<YearMaps> frames;
    private FutureScript script;
    private Scenario scenario;
    private @Nullable YearStepper runner;
    private @Nullable YearMaps newest;
    private @Nullable String failure;
    private int limit = Integer.MAX_VALUE;

    FutureRun(FutureScript script, int threads) {
        this.script = script;
        this.threads = threads;
        scenario = script.readAsOpened();
        rows = new ArrayList<>();
        snapshots = new ThinningCache<>(script.origin().start(), SNAPSHOT_BYTES, snapshot -> snapshot.length);
        frames = new ThinningCache<>(script.origin().start(), FRAME_BYTES, YearMaps::bytes);
    }

    /** A second future with the same past. */
    FutureRun(FutureRun other) {
        other.keepState();
        script = other.script;
        threads = other.threads;
        scenario = other.scenario;
        rows = new ArrayList<>(other.rows);
        snapshots = other.snapshots.copy();
        frames = other.frames.copy();
        newest = other.newest;
        failure = other.failure;
        limit = other.limit;
    }

    FutureScript script() {
        return script;
    }

    /** Takes another script, and forgets only the years that it changes. A script that is refused changes nothing. */
    void revise(FutureScript other) {
        if (other.equals(script)) {
            return;
        }
        Scenario revised = other.readAsOpened();
        int same = reweighs(revised.setup()) ? script.origin().start() : script.agreesUntil(other);
        if (runner != null && runner.year() <= same) {
            keepState();
        }
        close();
        forgetAfter(same);
        script = other;
        scenario = revised;
        failure = null;
        limit = Integer.MAX_VALUE;
    }

    /** Where nobody lives at first, the settlers of all years decide how many people an agent stands for. */
    private boolean reweighs(RunSetup revised) {
        return revised.settlers() != scenario.setup().settlers()
                && revised.landscape().grid().mean(revised.people().densityKm2()) == 0;
    }

    private void keepState() {
        if (runner != null) {
            snapshots.keep(runner.year(), runner.snapshot());
        }
    }

    private void forgetAfter(int year) {
        rows.removeIf(row -> row[0] > year);
        snapshots.forgetAfter(year);
        frames.forgetAfter(year);
        newest = newest != null && newest.year() <= year ? newest : null;
    }

    /** Whether a year can be shown, and if {@code live} also inspected; or as near to it as the run can get. */
    boolean isAt(int year, boolean live) {
        int wanted = Math.min(year, limit);
        return hasFrame(wanted) && (!live || (runner != null && runner.year() == wanted));
    }

    private boolean hasFrame(int year) {
        return frame(year).filter(frame -> frame.year() == year).isPresent();
    }

    /** The latest frame that is not after a year. */
    Optional<YearMaps> frame(int year) {
        return Stream.concat(frames.latest(year).map(Map.Entry::getValue).stream(), Stream.ofNullable(newest))
                .filter(frame -> frame.year() <= year)
                .max(Comparator.comparingInt(YearMaps::year));
    }

    /** Does one piece of the work of getting to a year. It throws only if the run cannot even start. */
    void approach(int year, DoubleConsumer spinUp) {
        int wanted = Math.min(year, limit);
        // A frame holds the rain and the moves of the year before it, so it cannot be made from its own snapshot.
        int from = hasFrame(wanted) ? wanted : wanted - 1;
        Optional<Map.Entry<Integer, byte[]>> snapshot = snapshots.latest(from);
        if (snapshot.isEmpty()) {
            YearStepper first = open();
            remember(first, first.start(spinUp));
        } else if (runner == null
                || runner.year() > from
                || runner.year() < snapshot.get().getKey()) {
            open().startFrom(snapshot.get().getKey(), snapshot.get().getValue());
        } else {
            advance(runner);
        }
    }

    private YearStepper open() {
        close();
        runner = new YearStepper(scenario, threads, row -> {
            if (rows.isEmpty() || row[0] > rows.get(rows.size() - 1)[0]) {
                rows.add(row);
            }
        });
        return runner;
    }

    private void advance(YearStepper running) {
        int year = running.year();
        try {
            remember(running, running.advance());
        } catch (LandFailure e) {
            close();
            forgetAfter(year);
            failure = e.getMessage();
            limit = year;
        }
    }

    private void remember(YearStepper running, YearMaps frame) {
        newest = frame;
        frames.offer(frame.year(), () -> frame);
        snapshots.offer(frame.year(), running::snapshot);
    }

    Optional<FutureProgress> course(int year) {
        return frame(year)
                .map(frame -> new FutureProgress(
                        script, scenario, SeriesTable.of(scenario.setup(), rows), frame, frames.all(), failure));
    }

    /** Empty unless the simulation is at that year. */
    Optional<Inspection> inspect(ViewRequest.Selection selection, int year) {
        return Optional.ofNullable(runner).filter(live -> live.year() == year).map(live -> live.inspect(selection));
    }

    /** Lets go of the simulation. What is remembered stays. */
    @Override
    public void close() {
        if (runner != null) {
            runner.close();
        }
        runner = null;
    }
}
