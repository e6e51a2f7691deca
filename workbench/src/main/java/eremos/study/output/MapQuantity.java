package eremos.study.output;

import eremos.agents.simulation.Simulation;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A quantity that can be mapped. */
public record MapQuantity(String name, String about, String unit, Probe probe) {
    public static final String BIOMASS = "biomass_t_km2";
    public static final String PEOPLE = "people_km2";
    public static final String RAIN = "rain_mm";

    /** Reads one cell. {@code rain} is the map of the rain since the last reading. */
    public interface Probe {
        double at(Simulation simulation, double[] rain, int cell);
    }

    /** The variables of maps.nc: the model's fields, then biomass, people and rain. */
    public static List<MapQuantity> of(Model model) {
        List<MapQuantity> layers = new ArrayList<>();
        for (Model.Field field : model.fields()) {
            int index = layers.size();
            layers.add(new MapQuantity(
                    field.name(),
                    field.about(),
                    field.unit(),
                    (run, rain, cell) -> run.land().mean(index, cell)));
        }
        layers.add(new MapQuantity(
                BIOMASS,
                "plant biomass",
                "t/km2",
                (run, rain, cell) -> run.land().biomass(cell)));
        layers.add(new MapQuantity(
                PEOPLE, "people", "1/km2", (run, rain, cell) -> run.population().peoplePerKm2(cell)));
        layers.add(new MapQuantity(RAIN, "rain since the map before", "mm/yr", (run, rain, cell) -> rain[cell]));
        return layers;
    }

    /** The map, with NaN outside the landscape. */
    public double[] read(Simulation simulation, double[] rain) {
        double[] values = new double[rain.length];
        Arrays.setAll(
                values,
                cell -> simulation.land().landscape().grid().isInside(cell)
                        ? probe.at(simulation, rain, cell)
                        : Double.NaN);
        return values;
    }
}
