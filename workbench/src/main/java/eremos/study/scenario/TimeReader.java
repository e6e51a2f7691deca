package eremos.study.scenario;

import eremos.agents.simulation.Clock;
import eremos.agents.simulation.Simulation;
import eremos.common.input.InputException;
import eremos.common.input.Range;
import eremos.common.input.Section;
import eremos.common.input.Value;
import eremos.common.text.Numbers;
import eremos.land.InitialState;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** Reads a scenario's {@code time}, and the intervals of its {@code output}, which together make its clock. */
final class TimeReader {
    private static final int MOST_YEARS = 1_000_000;
    private static final int MOST_ROWS = 1_100_000;

    final OutputInterval rows;
    final OutputInterval maps;

    private final Section time;
    private final Section output;
    private final int ticksPerYear;
    private int pausesPerTick = 1;

    TimeReader(Value value, Section output) {
        this.output = output;
        time = value.section("start", "years", "spin_up_years", "ticks_per_year");
        Value ticks = time.get("ticks_per_year", Clock.USUAL_TICKS_PER_YEAR);
        ticksPerYear = ticks.whole(Clock.USUAL_TICKS_PER_YEAR, Clock.MONTHS);
        if (!List.of(2, 4, Clock.MONTHS).contains(ticksPerYear)) {
            throw ticks.error("must be 2, 4 or 12, for ticks of half a year, a quarter or a month.");
        }
        rows = interval("every_years", "every_months");
        maps = interval("maps_every_years", "maps_every_months");
    }

    /** Whether the run counts months or quarters, so that each month's rain must fall within its twelfth of the year. */
    boolean countsMonths() {
        return ticksPerYear > Clock.USUAL_TICKS_PER_YEAR
                || output.has("every_months")
                || output.has("maps_every_months");
    }

    Clock clock(Optional<RecordedRainReader> record, InitialState.@Nullable Saved checkpoint) {
        if (checkpoint != null) {
            requireStartAt(checkpoint);
        }
        int start = time.get("start", record.map(RecordedRainReader::firstYear).orElse(0))
                .whole(-MOST_YEARS, MOST_YEARS);
        Value years = record.isPresent()
                ? time.get("years", Math.max(1, record.get().yearsFrom(start)))
                : time.require("years");
        double written = years.number(Range.of(1e-6, MOST_YEARS));
        double length = Clock.inWholeTicks(written, ticksPerYear).orElse(written);
        double spinUp = WrittenTime.years(time.get("spin_up_years", 0), Range.of(0, MOST_YEARS), ticksPerYear);
        Clock clock = new Clock(start, length > 0 ? length : written, spinUp, ticksPerYear, pausesPerTick);
        if (rows.count(clock) > MOST_ROWS) {
            throw output.require(output.has("every_months") ? "every_months" : "every_years")
                    .error("would give over a million rows. Choose a longer interval.");
        }
        return clock;
    }

    private void requireStartAt(InitialState.Saved checkpoint) {
        double at = Simulation.timeOf(checkpoint.snapshot());
        if (at != Math.rint(at)) {
            throw new InputException(
                    checkpoint.label(),
                    "this checkpoint is from " + WrittenTime.decimal(at)
                            + ", but a scenario starts with a year. Make one with a whole year for --stop-at.");
        }
        if (time.get("start", at).number(Range.ANY) != at) {
            throw time.require("start").error("must be the checkpoint's year, " + Numbers.exact(at) + ". Remove it.");
        }
        if (time.get("spin_up_years", 0).number(Range.ANY) != 0) {
            throw time.require("spin_up_years")
                    .error("cannot go with a checkpoint, whose land has been spun up already. Remove it.");
        }
    }

    /** Reads an interval under either of its keys, and adds the pauses that it needs. */
    private OutputInterval interval(String inYears, String inMonths) {
        if (output.has(inMonths)) {
            output.forbid(
                    "cannot go with '" + inMonths + "'. Keep one of the two. On the command line, --set output."
                            + inYears + "=null or --set output." + inMonths + "=null removes the other.",
                    inYears);
            int months = output.require(inMonths).whole(1, MOST_YEARS);
            int tickMonths = Clock.MONTHS / ticksPerYear;
            pause(tickMonths / ArithmeticUtils.gcd(months, tickMonths));
            return new OutputInterval((double) months / Clock.MONTHS);
        }
        Value value = output.get(inYears, 1);
        double years = value.number(Range.of(1e-4, MOST_YEARS));
        double tickYears = 1.0 / ticksPerYear;
        double parts = tickYears / years;
        if (parts > 1 && Math.abs(parts - Math.rint(parts)) < 1e-3 * parts / Math.rint(parts)) {
            pause((int) Math.rint(parts));
            return new OutputInterval(tickYears / Math.rint(parts));
        }
        double whole = Clock.inWholeTicks(years, ticksPerYear).orElse(0);
        if (whole == 0) {
            String tick = WrittenTime.tick(ticksPerYear);
            throw value.error("must be a multiple of " + tick + ", or divide " + tick + " evenly"
                    + (ticksPerYear == Clock.USUAL_TICKS_PER_YEAR ? ", as 0.25 and 0.1 do" : "")
                    + ". For a number of months, use '" + inMonths + "' in its place.");
        }
        return new OutputInterval(whole);
    }

    private void pause(int timesPerTick) {
        pausesPerTick = ArithmeticUtils.lcm(pausesPerTick, timesPerTick);
    }
}
