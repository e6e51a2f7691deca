package eremos.study.design;

import eremos.common.input.DocumentWriter;
import eremos.common.input.Range;
import eremos.common.input.Value;
import eremos.common.input.YamlNode;
import eremos.common.text.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** A factor whose values are listed one by one. */
record ListedFactor(String key, List<Setting> settings) implements Factor {
    static Setting setting(YamlNode node) {
        Value value = new Value(node, "");
        String text = node instanceof YamlNode.Scalar scalar ? scalar.text() : DocumentWriter.line(node);
        return new Setting(node, value.isNumber() ? Numbers.exact(value.number(Range.ANY)) : text);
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
