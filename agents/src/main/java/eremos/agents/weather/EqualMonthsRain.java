package eremos.agents.weather;

import java.util.Optional;

/**
 * Rain in a year of twelve equal months. Each calendar month's rain falls within its own twelfth of the year.
 *
 * @param firstMonth the month in which the base's years begin
 */
public record EqualMonthsRain(RainSource base, int firstMonth) implements DerivedRain {
    @Override
    public YearOfRain year(long seed, int year) {
        YearOfRain rain = base.year(seed, year);
        return new YearOfRain(rain.totals(), rain.timing().inEqualMonths());
    }

    @Override
    public Optional<RainTiming> meanTiming() {
        return base.meanTiming().map(RainTiming::inEqualMonths);
    }
}
