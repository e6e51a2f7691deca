package eremos.common.expression;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A formula as a tree, such as a model's rate. The methods that build one fold constants and drop zeros and ones. */
public sealed interface Expr {

    /** A number. */
    record Constant(double value) implements Expr {}

    /** A value that is supplied later. In a model it is a {@link Name}, and in a compiled kernel a place in memory. */
    non-sealed interface Symbol extends Expr {
        String name();
    }

    /** A field, parameter or input of a model. */
    record Name(String name) implements Symbol {}

    /** An operation on one value. */
    record Unary(Operator op, Expr operand) implements Expr {}

    /** An operation on two values. */
    record Binary(Operator op, Expr left, Expr right) implements Expr {}

    /** A table's height at the argument, or its slope there. */
    record Lookup(LookupTable table, boolean slope, Expr argument) implements Expr {}

    static Expr of(double value) {
        return new Constant(value + 0.0);
    }

    static Expr symbol(String name) {
        return new Name(name);
    }

    /** The sum of the terms numbered 0 to {@code count - 1}, added in that order. */
    static Expr sum(int count, IntFunction<Expr> term) {
        return IntStream.range(0, count).mapToObj(term).reduce(of(0), Expr::plus);
    }

    default Expr plus(Expr other) {
        return apply(Operator.ADD, other);
    }

    default Expr minus(Expr other) {
        return apply(Operator.SUBTRACT, other);
    }

    default Expr times(Expr other) {
        return apply(Operator.MULTIPLY, other);
    }

    default Expr times(double factor) {
        return times(of(factor));
    }

    default Expr over(Expr other) {
        return apply(Operator.DIVIDE, other);
    }

    default Expr negated() {
        return apply(Operator.NEGATE);
    }

    default Expr abs() {
        return apply(Operator.ABS);
    }

    default Expr min(Expr other) {
        return apply(Operator.MIN, other);
    }

    default Expr max(Expr other) {
        return apply(Operator.MAX, other);
    }

    /** 1 where this is less than the other, else 0. Kernels have no branches, so they multiply by such conditions. */
    default Expr lessThan(Expr other) {
        return apply(Operator.LESS, other);
    }

    default Expr lessThan(double bound) {
        return lessThan(of(bound));
    }

    default Expr greaterThan(double bound) {
        return of(bound).lessThan(this);
    }

    /** 1 minus this: the opposite of a condition, or the rest of a share. */
    default Expr complement() {
        return of(1).minus(this);
    }

    default Expr apply(Operator op) {
        return Simplifier.unary(op, this);
    }

    default Expr apply(Operator op, Expr other) {
        return Simplifier.binary(op, this, other);
    }

    default boolean is(double value) {
        return this instanceof Constant constant && constant.value() == value;
    }

    default List<Expr> operands() {
        if (this instanceof Unary unary) {
            return List.of(unary.operand());
        }
        if (this instanceof Binary binary) {
            return List.of(binary.left(), binary.right());
        }
        return this instanceof Lookup lookup ? List.of(lookup.argument()) : List.of();
    }

    /** The names used, in order of first appearance. */
    default Set<String> symbols() {
        Set<String> names = new LinkedHashSet<>();
        if (this instanceof Symbol symbol) {
            names.add(symbol.name());
        }
        operands().forEach(operand -> names.addAll(operand.symbols()));
        return names;
    }

    /** This expression with every symbol replaced, and simplified again. */
    default Expr replace(Function<Symbol, Expr> replacement) {
        if (this instanceof Symbol symbol) {
            return replacement.apply(symbol);
        }
        if (this instanceof Unary unary) {
            return unary.operand().replace(replacement).apply(unary.op());
        }
        if (this instanceof Binary binary) {
            Expr left = binary.left().replace(replacement);
            return left.apply(binary.op(), binary.right().replace(replacement));
        }
        if (this instanceof Lookup lookup) {
            return new Lookup(lookup.table(), lookup.slope(), lookup.argument().replace(replacement));
        }
        return this;
    }

    default Expr replace(Map<String, Expr> replacements) {
        return replace(symbol -> replacements.getOrDefault(symbol.name(), symbol));
    }

    /** The value by walking the tree. Loops over a grid use compiled kernels instead. */
    default double evaluate(ToDoubleFunction<String> values) {
        if (this instanceof Binary binary) {
            return binary.op()
                    .apply(binary.left().evaluate(values), binary.right().evaluate(values));
        }
        if (this instanceof Symbol symbol) {
            return values.applyAsDouble(symbol.name());
        }
        if (this instanceof Unary unary) {
            return unary.op().apply(unary.operand().evaluate(values), 0);
        }
        if (this instanceof Lookup lookup) {
            return lookup.table().at(lookup.argument().evaluate(values), lookup.slope());
        }
        return ((Constant) this).value();
    }

    default Expr derivative(String name) {
        return Derivative.of(this, name);
    }
}
