package eremos.study.design;

import java.util.List;

/** A design with every combination of the factors' values. Without factors it has one point. */
record FullFactorial(List<Factor> factors, StridedOrder order) implements Design {
    FullFactorial(List<Factor> factors) {
        this(
                factors,
                StridedOrder.even(factors.stream().mapToInt(Factor::levels).toArray()));
    }

    @Override
    public Kind kind() {
        return Kind.GRID;
    }

    @Override
    public int points() {
        return order.points();
    }

    @Override
    public double[] point(int index) {
        double[] units = new double[factors.size()];
        int rest = index;
        for (int i = units.length - 1; i >= 0; i--) {
            units[i] = factors.get(i).unitOf(rest % factors.get(i).levels());
            rest /= factors.get(i).levels();
        }
        return units;
    }
}
