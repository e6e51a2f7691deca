package eremos.agents.weather;

import java.util.Map;

/**
 * All that the sky does to the land.
 *
 * @param inputs temperature and CO2, by their names in the equations, where the scenario gives them
 */
public record Climate(RainSource rain, Map<String, ClimateSeries> inputs) {}
