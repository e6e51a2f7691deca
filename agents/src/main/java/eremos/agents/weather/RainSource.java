package eremos.agents.weather;

import java.util.Optional;

/**
 * A source of rain. A year's rain depends on the seed and the year alone, so nothing else in a run can change it, and
 * years may be asked for in any order.
 */
public interface RainSource {
    /** The rain year that begins in this calendar year. */
    YearOfRain year(long seed, int year);

    /**
     * The month in which a rain year begins. A timing still runs from January to December, and its months before this one fall in
     * the next calendar year.
     */
    default int firstMonth() {
        return 1;
    }

    /** The map of mean annual rain, which is what spin-up gets. */
    double[] mean();

    /** Whether it has a {@link #meanTiming}. */
    default boolean hasSeasons() {
        return meanTiming().isPresent();
    }

    /** How that mean is spread through the year. It is empty if every year's rain falls evenly. */
    default Optional<RainTiming> meanTiming() {
        return Optional.empty();
    }
}
