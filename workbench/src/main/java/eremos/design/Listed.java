package eremos.design;

import eremos.input.Node;
import eremos.input.Numbers;
import eremos.input.Range;
import eremos.input.Value;
import eremos.output.Documents;
import java.util.List;
import java.util.stream.IntStream;

/** A factor whose values are written out. */
record Listed(String key, List<Setting> settings) implements Factor {
    static Setting setting(Node node) {
        Value value = new Value(node, "");
        boolean number = value.isNumber();
        return new Setting(
                node,
                number
                        ? Numbers.exact(value.number(Range.ANY))
                        : node instanceof Node.Scalar scalar ? scalar.text() : Documents.line(node));
    }

    @Override
    public int levels() {
        return settings.size();
    }

    @Override
    public Setting at(double unit) {
        return settings.get(levelAt(unit));
    }

    @Override
    public boolean isNumeric() {
        return settings.stream().noneMatch(setting -> Double.isNaN(Numbers.parse(setting.label())));
    }

    @Override
    public boolean isOrdered() {
        double[] numbers = settings.stream()
                .mapToDouble(setting -> Numbers.parse(setting.label()))
                .toArray();
        return IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1])
                || IntStream.range(1, numbers.length).allMatch(i -> numbers[i] < numbers[i - 1]);
    }
}
