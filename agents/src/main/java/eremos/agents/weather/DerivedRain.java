package eremos.agents.weather;

import java.util.Optional;

/** Rain that is made from other rain, and has the same mean. The spin-up therefore gets that of the base. */
interface DerivedRain extends RainSource {
    RainSource base();

    @Override
    default int firstMonth() {
        return base().firstMonth();
    }

    @Override
    default boolean hasSeasons() {
        return base().hasSeasons();
    }

    @Override
    default double[] mean() {
        return base().mean();
    }

    @Override
    default Optional<RainTiming> meanTiming() {
        return base().meanTiming();
    }
}
