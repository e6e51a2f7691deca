package eremos.agents.weather;

import java.util.Map;

/**
 * The weather that drives the land: a source of rain, and temperature and CO2 through time.
 *
 * @param inputs temperature and CO2, by their names in the equations, where the scenario gives them
 */
public record Climate(RainSource rain, Map<String, ClimateSeries> inputs) {}
