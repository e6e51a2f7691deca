package eremos.study.planting;

import eremos.agents.simulation.Clock;
import eremos.common.input.InputFile;
import eremos.common.input.Location;
import eremos.common.input.YamlNode;
import eremos.common.text.Numbers;
import eremos.study.scenario.Scenario;
import eremos.study.scenario.ScenarioChange;
import eremos.study.scenario.ScenarioReader;
import java.util.List;
import java.util.stream.Stream;

/** A scenario file with a list of changes, from which a planting derives the scenarios that it runs. */
record PlantingBaseScenario(InputFile file, List<ScenarioChange> changes) {
    PlantingBaseScenario with(List<ScenarioChange> more) {
        return new PlantingBaseScenario(
                file, Stream.concat(changes.stream(), more.stream()).toList());
    }

    PlantingBaseScenario with(String key, YamlNode value) {
        return with(List.of(new ScenarioChange(key, value)));
    }

    /** The same with a clock's start and length. An error in those is reported at the place. */
    PlantingBaseScenario during(Clock clock, Location place) {
        return with("time.start", new YamlNode.Scalar(place, Integer.toString(clock.start())))
                .with("time.years", new YamlNode.Scalar(place, Numbers.exact(clock.years())));
    }

    Scenario readLasting(double years, Location place) {
        return with("time.years", new YamlNode.Scalar(place, Numbers.exact(years)))
                .read();
    }

    Scenario read() {
        return ScenarioReader.read(file, changes);
    }
}
