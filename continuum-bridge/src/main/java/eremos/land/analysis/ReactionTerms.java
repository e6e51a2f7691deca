package eremos.land.analysis;

import eremos.common.expression.Expr;
import eremos.common.expression.ExpressionEvaluator;
import eremos.land.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Evaluates a model's rates, diffusion and runoff with their derivatives, while one parameter or input is varied and
 * all others are fixed. A point is an array of the fields' values, followed by the varied quantity.
 */
final class ReactionTerms {
    /** One quantity for each field, and its derivatives by each entry of the point. */
    record Linear(int fields, double[] numbers) {
        double value(int field) {
            return numbers[field * (fields + 2)];
        }

        double slope(int field, int by) {
            return numbers[field * (fields + 2) + 1 + by];
        }
    }

    final Model model;
    final int fields;
    private final ToDoubleFunction<String> inputs;
    private final List<String> variables;
    private final ExpressionEvaluator rates;
    private final ExpressionEvaluator diffusion;
    private final ExpressionEvaluator runoff;

    ReactionTerms(Model model, ToDoubleFunction<String> inputs, String varied) {
        this.model = model;
        this.inputs = inputs;
        fields = model.fields().size();
        variables = new ArrayList<>(model.fieldNames());
        variables.add(varied);
        rates = withDerivatives(Model.Field::rate);
        diffusion = withDerivatives(Model.Field::diffusion);
        runoff = withDerivatives(field -> field.downhill().times(Expr.symbol(field.name())));
    }

    /** With nothing varied; the last entry of a point is then ignored. */
    ReactionTerms(Model model, ToDoubleFunction<String> inputs) {
        this(model, inputs, "");
    }

    private ExpressionEvaluator withDerivatives(Function<Model.Field, Expr> quantity) {
        List<Expr> all = new ArrayList<>();
        for (Model.Field field : model.fields()) {
            Expr bound = quantity.apply(field).replace(this::fixed);
            all.add(bound);
            variables.forEach(name -> all.add(bound.derivative(name)));
        }
        return new ExpressionEvaluator(all, variables);
    }

    private Expr fixed(Expr.Symbol symbol) {
        return variables.contains(symbol.name()) ? symbol : Expr.of(inputs.applyAsDouble(symbol.name()));
    }

    Linear rates(double[] point) {
        return new Linear(fields, rates.evaluate(point));
    }

    Linear diffusion(double[] point) {
        return new Linear(fields, diffusion.evaluate(point));
    }

    /** What flows downhill on a slope of 1. */
    Linear runoff(double[] point) {
        return new Linear(fields, runoff.evaluate(point));
    }

    double[][] jacobian(double[] point) {
        Linear linear = rates(point);
        double[][] matrix = new double[fields][fields];
        for (int i = 0; i < fields; i++) {
            for (int j = 0; j < fields; j++) {
                matrix[i][j] = linear.slope(i, j);
            }
        }
        return matrix;
    }

    boolean signed(int field) {
        return model.fields().get(field).signed();
    }

    /** A guess at each field's size, from its initial value. */
    double[] sizes(double value) {
        ToDoubleFunction<String> values =
                name -> name.equals(variables.get(fields)) ? value : inputs.applyAsDouble(name);
        return model.fields().stream()
                .mapToDouble(field -> Math.abs(field.initial().evaluate(values)))
                .map(size -> size > 0 && Double.isFinite(size) ? size : 1)
                .toArray();
    }
}
