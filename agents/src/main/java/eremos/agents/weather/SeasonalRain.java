package eremos.agents.weather;

import java.util.Optional;

/** Annual totals that are all spread through their years in the same way. */
public record SeasonalRain(RainSource base, RainTiming season) implements DerivedRain {
    @Override
    public YearOfRain year(long seed, int year) {
        return new YearOfRain(base.year(seed, year).totals(), season);
    }

    @Override
    public boolean hasSeasons() {
        return true;
    }

    @Override
    public Optional<RainTiming> meanTiming() {
        return Optional.of(season);
    }
}
