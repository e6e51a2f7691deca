package eremos.weather;

import eremos.land.Maps;
import java.util.Arrays;
import java.util.List;

/** One year's rain, as spells in each of which it falls at a steady rate. */
public record YearOfRain(List<Spell> spells) {
    /**
     * Rain at a steady rate, from the end of the spell before.
     *
     * @param until the share of the year at which it ends; 1 for the last
     * @param mmPerYear a map
     */
    public record Spell(double until, double[] mmPerYear) {}

    /** A map of totals, spread evenly over the year. */
    public static YearOfRain even(double[] totals) {
        return new YearOfRain(List.of(new Spell(1, totals)));
    }

    /** The map of the year's totals. */
    public double[] totals() {
        double[] totals = new double[cells()];
        double from = 0;
        for (Spell spell : spells) {
            for (int cell = 0; cell < totals.length; cell++) {
                totals[cell] += (spell.until() - from) * Maps.at(spell.mmPerYear(), cell);
            }
            from = spell.until();
        }
        return totals;
    }

    private int cells() {
        return spells.stream().mapToInt(spell -> spell.mmPerYear().length).max().orElseThrow();
    }

    /** The same timing with other totals. Where the year was dry, the new rain falls evenly. */
    public YearOfRain withTotals(double[] wanted) {
        if (spells.size() == 1) {
            return even(wanted);
        }
        double[] totals = totals();
        int cells = Math.max(totals.length, wanted.length);
        return new YearOfRain(spells.stream()
                .map(spell -> {
                    double[] rates = new double[cells];
                    Arrays.setAll(rates, cell -> {
                        double total = Maps.at(totals, cell);
                        return Maps.at(wanted, cell) * (total > 0 ? Maps.at(spell.mmPerYear(), cell) / total : 1);
                    });
                    return new Spell(spell.until(), rates);
                })
                .toList());
    }
}
