package eremos.study.design;

import java.util.List;

/** Every combination of the factors' values. Without factors it is one point. */
final class FullFactorial implements Design {
    private final List<Factor> factors;
    private final StridedOrder order;

    FullFactorial(List<Factor> factors) {
        this.factors = factors;
        order = StridedOrder.even(factors.stream().mapToInt(Factor::levels).toArray());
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

    @Override
    public StridedOrder order() {
        return order;
    }
}
