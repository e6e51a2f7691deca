package eremos.agents.simulation;

import eremos.agents.people.PeopleRules;
import eremos.agents.weather.Climate;
import java.util.Map;

/**
 * The settings that a {@code set} event may change while a run goes on.
 *
 * @param parameters a map for every parameter of the model
 * @param seedBank a map, in t/km²/yr
 */
public record RunConditions(
        Map<String, double[]> parameters, double[] seedBank, boolean erosion, Climate climate, PeopleRules rules) {}
