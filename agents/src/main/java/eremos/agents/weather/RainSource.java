package eremos.agents.weather;

import java.util.Optional;

/**
 * A source of rain. A year's rain depends on the seed and the year alone, so nothing else in a run can change it, and
 * years may be asked for in any order.
 */
public interface RainSource {
    YearOfRain year(long seed, int year);

    /** The map of mean annual rain, which is what spin-up gets. */
    double[] mean();

    /** How that mean is spread through the year. It is empty if every year's rain falls evenly. */
    default Optional<RainTiming> meanTiming() {
        return Optional.empty();
    }
}
