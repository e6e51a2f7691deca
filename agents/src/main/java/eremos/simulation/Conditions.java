package eremos.simulation;

import eremos.people.Rules;
import eremos.weather.Climate;
import java.util.Map;

/**
 * All that may be changed while a run goes on.
 *
 * @param parameters a map for every parameter of the model
 * @param seedBank a map, in t/km²/yr
 */
public record Conditions(
        Map<String, double[]> parameters, double[] seedBank, boolean erosion, Climate climate, Rules rules) {}
