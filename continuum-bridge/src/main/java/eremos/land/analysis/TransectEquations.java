package eremos.land.analysis;

import java.util.Arrays;

/**
 * The equations of a steady state on a line of points with closed ends. A uniform state is a line of one point. The
 * unknowns are each point's fields in turn, and last the varied quantity.
 *
 * @param absent a bit for each field that is held at zero
 */
record TransectEquations(ReactionTerms reactions, int points, double spacingM, int absent) {
    /**
     * The rates, and their derivatives by the fields and by the varied quantity. Both arrays have a spare last entry.
     */
    record Linearised(double[] rates, BandedMatrix jacobian, double[] byValue) {}

    static TransectEquations uniform(ReactionTerms reactions, int absent) {
        return new TransectEquations(reactions, 1, 1, absent);
    }

    /** The number of equations, which is also the place of the varied quantity. */
    int size() {
        return points * reactions.fields;
    }

    /** The same line with every field free, as stability needs. */
    TransectEquations released() {
        return new TransectEquations(reactions, points, spacingM, 0);
    }

    double[] point(double[] unknowns, int index) {
        int n = reactions.fields;
        double[] point = Arrays.copyOfRange(unknowns, index * n, (index + 1) * n + 1);
        point[n] = unknowns[size()];
        return point;
    }

    Linearised at(double[] unknowns) {
        int n = reactions.fields;
        BandedMatrix jacobian = new BandedMatrix(size(), Math.min(size(), 2 * n) - 1);
        Linearised all = new Linearised(new double[size() + 1], jacobian, new double[size() + 1]);
        ReactionTerms.Linear[] diffusion = new ReactionTerms.Linear[points];
        for (int index = 0; index < points; index++) {
            double[] point = point(unknowns, index);
            ReactionTerms.Linear rates = reactions.rates(point);
            diffusion[index] = points > 1 ? reactions.diffusion(point) : rates;
            for (int field = 0; field < n; field++) {
                int row = index * n + field;
                if (SteadyStateSearch.has(absent, field)) {
                    all.jacobian().add(row, row, 1);
                    continue;
                }
                all.rates()[row] += rates.value(field);
                addSlopes(all, row, index, rates, 1);
                if (index > 0) {
                    exchange(all, unknowns, row, row - n, diffusion);
                    exchange(all, unknowns, row - n, row, diffusion);
                }
            }
        }
        return all;
    }

    /** Adds what diffuses into one unknown from its neighbour, with the mean of their two coefficients. */
    private void exchange(Linearised all, double[] unknowns, int row, int other, ReactionTerms.Linear[] diffusion) {
        int n = reactions.fields;
        double weight = 0.5 / (spacingM * spacingM);
        double conductance = weight * (diffusion[row / n].value(row % n) + diffusion[other / n].value(row % n));
        double difference = unknowns[other] - unknowns[row];
        all.rates()[row] += conductance * difference;
        all.jacobian().add(row, row, -conductance);
        all.jacobian().add(row, other, conductance);
        addSlopes(all, row, row / n, diffusion[row / n], weight * difference);
        addSlopes(all, row, other / n, diffusion[other / n], weight * difference);
    }

    private void addSlopes(Linearised all, int row, int index, ReactionTerms.Linear quantity, double factor) {
        int n = reactions.fields;
        for (int by = 0; by < n; by++) {
            if (!SteadyStateSearch.has(absent, by)) {
                all.jacobian().add(row, index * n + by, factor * quantity.slope(row % n, by));
            }
        }
        // An absent field to a varied power has the slope 0 log 0, whose limit is 0.
        double byValue = quantity.slope(row % n, n);
        all.byValue()[row] += Double.isNaN(byValue) ? 0 : factor * byValue;
    }
}
