package eremos.widgets;

import eremos.drawing.Look;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;

/** Names at the left and their values at the right. Only the text changes from year to year. */
public final class Facts {
    private final Stack rows = new Stack(1);
    private final Map<String, JLabel> values = new LinkedHashMap<>();

    public JComponent part() {
        return rows;
    }

    public void show(Map<String, String> facts) {
        if (!List.copyOf(values.keySet()).equals(List.copyOf(facts.keySet()))) {
            values.clear();
            facts.keySet().forEach(name -> values.put(name, Parts.named(Parts.label(" "), name)));
            rows.hold(values.entrySet().stream()
                    .map(row -> Parts.spread(Parts.label(row.getKey(), Look.TEXT, 13, Look.MUTED), row.getValue()))
                    .toList());
        }
        values.forEach((name, label) -> label.setText(facts.get(name)));
    }
}
