package eremos.classroom.playback;

import eremos.agents.simulation.CellAgent;
import eremos.agents.simulation.RunSetup;
import eremos.agents.simulation.Simulation;
import eremos.common.grid.CellValues;
import eremos.common.text.Phrasing;
import eremos.land.model.Model;
import eremos.report.chart.ColourRamp;
import java.util.ArrayList;
import java.util.List;

/**
 * Something that the map can show.
 *
 * @param field the model's field that a patch shows with it
 */
public record MapLayer(Kind kind, String title, String unit, ColourRamp ramp, int field) {
    /** The values of the layer of degraded land. */
    public static final int SOUND = 0;

    public static final int BARE_BY_NATURE = 1;
    public static final int DEGRADED = 2;

    /** Where a layer's values come from. */
    public enum Kind {
        VEGETATION,
        FIELD,
        RAIN,
        PEOPLE,
        DEGRADED
    }

    /** The layers that mean something in a run. Vegetation is first. */
    public static List<MapLayer> of(RunSetup setup) {
        Model model = setup.landscape().model();
        int plants = model.biomass().field();
        List<MapLayer> layers = new ArrayList<>();
        layers.add(new MapLayer(Kind.VEGETATION, "Vegetation", "t/km²", ColourRamp.PLANTS, plants));
        for (int index = 0; index < model.fields().size(); index++) {
            Model.Field field = model.fields().get(index);
            boolean wet =
                    model.water().fields().contains(index) || field.about().contains("water");
            String unit = field.unit().equals("1") ? "" : Phrasing.unit(field.unit());
            if (index != plants) {
                layers.add(new MapLayer(
                        Kind.FIELD,
                        Phrasing.capitalised(field.about()),
                        unit,
                        wet ? ColourRamp.WATER : ColourRamp.EARTH,
                        index));
            }
        }
        layers.add(new MapLayer(Kind.RAIN, "Rain", "mm last year", ColourRamp.WATER, plants));
        if (setup.people().exist()) {
            layers.add(new MapLayer(Kind.PEOPLE, "People", "per km²", ColourRamp.PEOPLE, plants));
        }
        if (!setup.landscape().isPlot()) {
            layers.add(new MapLayer(Kind.DEGRADED, "Degraded land", "", ColourRamp.EARTH, plants));
        }
        return List.copyOf(layers);
    }

    double read(Simulation simulation, double[] rain, int cell) {
        return switch (kind) {
            case VEGETATION -> simulation.land().biomass(cell);
            case FIELD -> simulation.land().mean(field, cell);
            case RAIN -> CellValues.at(rain, cell);
            case PEOPLE -> simulation.population().peoplePerKm2(cell);
            case DEGRADED -> {
                CellAgent agent = simulation.cells().get(cell);
                yield agent.isBareByNature() ? BARE_BY_NATURE : agent.isDegraded() ? DEGRADED : SOUND;
            }
        };
    }
}
