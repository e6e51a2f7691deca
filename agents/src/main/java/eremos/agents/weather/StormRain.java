package eremos.agents.weather;

import eremos.common.grid.CellValues;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Storms that come as a Poisson process in the wet season, with exponential depths. Each covers the whole landscape,
 * and falls over one day of a 365-day year.
 *
 * @param wetDays the days on which one may come, counted from 0
 */
public record StormRain(double[] mean, double stormsPerYear, int[] wetDays) implements RainSource {
    public static final double MOST_STORMS = 10_000;

    private static final int DAYS = 365;
    /** Of any year without a leap day. */
    private static final LocalDate NEW_YEAR = LocalDate.of(2001, 1, 1);

    /** The days of some months, where January is 1. */
    public static int[] daysOf(Set<Integer> months) {
        return IntStream.range(0, DAYS)
                .filter(day -> months.contains(NEW_YEAR.plusDays(day).getMonthValue()))
                .toArray();
    }

    @Override
    public YearOfRain year(long seed, int year) {
        UniformRandomProvider random = WeatherRandom.STORMS.open(seed, year);
        double[] shares = new double[DAYS];
        for (double at = WeatherRandom.exponential(random);
                at < stormsPerYear;
                at += WeatherRandom.exponential(random)) {
            int day = Math.min(wetDays.length - 1, (int) (at / stormsPerYear * wetDays.length));
            shares[wetDays[day]] += WeatherRandom.exponential(random) / stormsPerYear;
        }
        return new YearOfRain(CellValues.scaled(mean, RainTiming.total(shares)), byDay(shares));
    }

    @Override
    public Optional<RainTiming> meanTiming() {
        double[] shares = new double[DAYS];
        IntStream.of(wetDays).forEach(day -> shares[day] = 1);
        return Optional.of(byDay(shares));
    }

    private static RainTiming byDay(double[] shares) {
        int[] days = new int[DAYS];
        Arrays.fill(days, 1);
        return RainTiming.of(days, shares);
    }
}
