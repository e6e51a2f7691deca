package eremos.agents.simulation;

import eremos.agents.events.EventEffects;
import eremos.agents.livelihood.Symbols;
import eremos.agents.people.TickInputs;
import eremos.agents.weather.RainSource;
import eremos.agents.weather.YearOfRain;
import eremos.common.grid.CellValues;
import eremos.common.state.SavedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rain as households know it: that of the coming tick, of the last twelve months, and of a normal year. */
final class RecentRain {
    private static final List<String> SYMBOLS = List.of(Symbols.RAIN, Symbols.RAIN_LAST_YEAR, Symbols.RAIN_NORMAL);

    private final RunSetup setup;
    private final boolean needed;

    /** By month from January, a map of the mm that fell when it last passed. Before the start, that is its mean. */
    private final double[][] months = new double[Clock.MONTHS][];

    private @Nullable RainSource source;
    private int rainYear;
    private YearOfRain rain = YearOfRain.even(CellValues.of(0));

    RecentRain(RunSetup setup, ClimateForcing forcing) {
        this.setup = setup;
        needed = setup.people().areHouseholds()
                && !Collections.disjoint(setup.livelihood().uses(), SYMBOLS);
        if (needed) {
            YearOfRain mean = forcing.meanYear(setup.conditions().climate().rain());
            Arrays.setAll(months, month -> inMonth(mean, month));
        }
    }

    /** The maps of the three symbols, for a tick that starts at this time; nothing if the livelihood uses none. */
    Map<String, double[]> before(double time, double years, EventEffects effects) {
        if (!needed) {
            return Map.of();
        }
        List<double[]> coming = inTick(time, years, effects);
        double[] rate = coming.isEmpty()
                ? CellValues.of(0)
                : CellValues.scaled(sum(coming), (double) Clock.MONTHS / coming.size());
        double[] normal = setup.conditions().climate().rain().mean();
        return Map.of(Symbols.RAIN, rate, Symbols.RAIN_LAST_YEAR, sum(List.of(months)), Symbols.RAIN_NORMAL, normal);
    }

    /** Remembers the rain of a tick that has passed. */
    void add(TickInputs tick) {
        if (needed) {
            int month = Clock.monthOf(tick.time()) - 1;
            for (double[] fallen : inTick(tick.time(), tick.years(), tick.effects())) {
                months[month++] = fallen;
            }
        }
    }

    private static double[] sum(List<double[]> maps) {
        return maps.stream().reduce(CellValues::sum).orElseThrow();
    }

    /** The mm of each month of a tick. */
    private List<double[]> inTick(double time, double years, EventEffects effects) {
        RainSource wanted = setup.conditionsAt(time).climate().rain();
        List<double[]> fallen = new ArrayList<>();
        int first = Clock.monthOf(time) - 1;
        for (int month = first; month - first < years * Clock.MONTHS - 1e-6; month++) {
            int year = (int) Math.floor(time) - (month + 1 < wanted.firstMonth() ? 1 : 0);
            if (year != rainYear || !wanted.equals(source)) {
                source = wanted;
                rainYear = year;
                rain = wanted.year(setup.seed(), year);
                rain = setup.model().annualRain() ? YearOfRain.even(rain.totals()) : rain;
            }
            double[] mm = inMonth(rain, month);
            double[] factor = effects.rainFactor();
            double[] changed = new double[Math.max(mm.length, factor.length)];
            Arrays.setAll(changed, cell -> CellValues.at(mm, cell) * CellValues.at(factor, cell));
            fallen.add(changed);
        }
        return fallen;
    }

    private static double[] inMonth(YearOfRain year, int month) {
        double[] mm = CellValues.of(0);
        double begins = 0;
        for (int period = 0; period < year.timing().periods(); period++) {
            double ends = year.timing().end(period);
            double overlap =
                    Math.min(ends, (month + 1.0) / Clock.MONTHS) - Math.max(begins, (double) month / Clock.MONTHS);
            if (overlap > 0) {
                mm = CellValues.sum(mm, CellValues.scaled(year.rates(period), overlap));
            }
            begins = ends;
        }
        return mm;
    }

    void save(SavedState out) {
        for (int month = 0; needed && month < months.length; month++) {
            out.putNumbers(Integer.toString(month + 1), months[month]);
        }
    }

    /** A month that the saved state lacks keeps its mean. */
    void restore(SavedState in) {
        for (int month = 0; month < months.length; month++) {
            if (in.has(Integer.toString(month + 1))) {
                months[month] = in.numbers(Integer.toString(month + 1));
            }
        }
    }
}
