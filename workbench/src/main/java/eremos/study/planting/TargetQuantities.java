package eremos.study.planting;

import eremos.agents.quantities.Catalogue;
import eremos.common.grid.CellValues;
import eremos.land.model.Biomass;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a target may give a map of, in order: the model's fields and then, if the biomass is several of them, their total
 * in t/km².
 */
public record TargetQuantities(Model model) {
    public List<String> names() {
        List<String> names = new ArrayList<>(model.fieldNames());
        if (hasTotal()) {
            names.add(Catalogue.BIOMASS.name());
        }
        return names;
    }

    private boolean hasTotal() {
        return !model.biomass().isOneField();
    }

    /** Which of them is the biomass. */
    int biomass() {
        return hasTotal() ? model.fields().size() : model.biomass().first();
    }

    /** What one unit of that weighs in t/km². */
    double unitTonnes() {
        return hasTotal() ? 1 : model.biomass().unitTonnes();
    }

    /** Their maps, from those of the fields. */
    double[][] of(double[][] state) {
        if (!hasTotal()) {
            return state;
        }
        double[][] all = Arrays.copyOf(state, state.length + 1);
        all[biomass()] = model.biomass().tonnesMap(field -> state[field]);
        return all;
    }

    /** Turns a cost's derivatives by these quantities into those by the fields. */
    double[][] byFields(double[][] derivatives) {
        double[][] byFields = Arrays.copyOf(derivatives, model.fields().size());
        Biomass plants = model.biomass();
        for (int place = 0; hasTotal() && place < plants.fields().size(); place++) {
            int field = plants.fields().get(place);
            double[] throughTotal =
                    CellValues.scaled(derivatives[biomass()], plants.weights().get(place));
            byFields[field] = CellValues.sum(byFields[field], throughTotal);
        }
        return byFields;
    }
}
