package eremos.agents.weather;

/**
 * A circular block bootstrap: runs of consecutive years, each from a random place in a record. A block that passes the
 * record's end goes on from its beginning, so every year is equally likely and the mean is the record's.
 *
 * @param pool the years of the record that may be drawn, in order
 * @param start the year in which a block begins
 */
public record ResampledRain(RainSource base, int[] pool, int blockYears, int start) implements DerivedRain {
    @Override
    public YearOfRain year(long seed, int year) {
        int block = Math.floorDiv(year - start, blockYears);
        int first = WeatherRandom.BLOCK.open(seed, block).nextInt(pool.length);
        return base.year(seed, pool[(first + Math.floorMod(year - start, blockYears)) % pool.length]);
    }
}
