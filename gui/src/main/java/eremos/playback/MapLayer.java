package eremos.playback;

import eremos.land.Maps;
import eremos.model.Model;
import eremos.people.Settlement;
import eremos.report.Ramp;
import eremos.report.Words;
import eremos.simulation.Cell;
import eremos.simulation.Setup;
import eremos.simulation.Simulation;
import java.util.ArrayList;
import java.util.List;

/**
 * Something that the map can show.
 *
 * @param field the model's field that a patch shows with it
 */
public record MapLayer(Kind kind, String title, String unit, Ramp ramp, int field) {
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
    public static List<MapLayer> of(Setup setup) {
        Model model = setup.landscape().model();
        int plants = model.biomass().field();
        List<MapLayer> layers = new ArrayList<>();
        layers.add(new MapLayer(Kind.VEGETATION, "Vegetation", "t/km²", Ramp.PLANTS, plants));
        for (int index = 0; index < model.fields().size(); index++) {
            Model.Field field = model.fields().get(index);
            boolean wet =
                    model.water().fields().contains(index) || field.about().contains("water");
            String unit = field.unit().equals("1") ? "" : Words.unit(field.unit());
            if (index != plants) {
                layers.add(new MapLayer(
                        Kind.FIELD, Words.capitalised(field.about()), unit, wet ? Ramp.WATER : Ramp.EARTH, index));
            }
        }
        layers.add(new MapLayer(Kind.RAIN, "Rain", "mm last year", Ramp.WATER, plants));
        if (setup.settlement().kind() != Settlement.Kind.NONE) {
            layers.add(new MapLayer(Kind.PEOPLE, "People", "per km²", Ramp.PEOPLE, plants));
        }
        if (!isPlot(setup)) {
            layers.add(new MapLayer(Kind.DEGRADED, "Degraded land", "", Ramp.EARTH, plants));
        }
        return List.copyOf(layers);
    }

    /** Whether the cells are so small that the map shows single plants. The bare ground between them is not degraded. */
    public static boolean isPlot(Setup setup) {
        return setup.landscape().patch() == null && setup.landscape().resolvesPlants();
    }

    double read(Simulation simulation, double[] rain, int cell) {
        return switch (kind) {
            case VEGETATION -> simulation.land().biomass(cell);
            case FIELD -> simulation.land().mean(field, cell);
            case RAIN -> Maps.at(rain, cell);
            case PEOPLE -> simulation.population().peoplePerKm2(cell);
            case DEGRADED -> {
                Cell agent = simulation.cells().get(cell);
                yield agent.isBareByNature() ? BARE_BY_NATURE : agent.isDegraded() ? DEGRADED : SOUND;
            }
        };
    }
}
