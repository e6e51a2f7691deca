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
 * @param dayWeights for each day, how likely it is to have one
 */
public record StormRain(double[] mean, double stormsPerYear, double[] dayWeights) implements RainSource {
    public static final double MOST_STORMS = 10_000;

    private static final int DAYS = 365;
    /** Of any year without a leap day. */
    private static final LocalDate NEW_YEAR = LocalDate.of(2001, 1, 1);

    /** Equal weights for the days of some months, where January is 1. */
    public static double[] daysOf(Set<Integer> months) {
        return IntStream.range(0, DAYS)
                .mapToDouble(day -> months.contains(NEW_YEAR.plusDays(day).getMonthValue()) ? 1 : 0)
                .toArray();
    }

    /** The weights of the days, from those of the twelve months. */
    public static double[] daysOf(double[] season) {
        return IntStream.range(0, DAYS)
                .mapToObj(NEW_YEAR::plusDays)
                .mapToDouble(date -> season[date.getMonthValue() - 1] / date.lengthOfMonth())
                .toArray();
    }

    @Override
    public YearOfRain year(long seed, int year) {
        UniformRandomProvider random = WeatherRandom.STORMS.open(seed, year);
        double[] shares = new double[DAYS];
        double total = RainTiming.total(dayWeights);
        // The storms come in order, so the days are passed through once.
        double passed = 0;
        int day = -1;
        for (double at = WeatherRandom.exponential(random);
                at < stormsPerYear;
                at += WeatherRandom.exponential(random)) {
            while (passed <= at / stormsPerYear * total && passed < total) {
                passed += dayWeights[++day];
            }
            shares[day] += WeatherRandom.exponential(random) / stormsPerYear;
        }
        return new YearOfRain(CellValues.scaled(mean, RainTiming.total(shares)), byDay(shares));
    }

    @Override
    public boolean hasSeasons() {
        return true;
    }

    @Override
    public Optional<RainTiming> meanTiming() {
        return Optional.of(byDay(dayWeights));
    }

    private static RainTiming byDay(double[] shares) {
        int[] days = new int[DAYS];
        Arrays.fill(days, 1);
        return RainTiming.of(days, shares);
    }
}
