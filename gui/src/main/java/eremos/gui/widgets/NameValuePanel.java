package eremos.gui.widgets;

import eremos.classroom.drawing.DrawingStyle;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLabel;

/** Names at the left and their values at the right. Only the text changes from year to year. */
public final class NameValuePanel {
    private final VerticalPanel rows = new VerticalPanel(1);
    private final Map<String, JLabel> values = new LinkedHashMap<>();

    public JComponent part() {
        return rows;
    }

    public void show(Map<String, String> facts) {
        if (!List.copyOf(values.keySet()).equals(List.copyOf(facts.keySet()))) {
            values.clear();
            facts.keySet().forEach(name -> values.put(name, Components.named(Components.label(" "), name)));
            rows.hold(values.entrySet().stream()
                    .map(row -> Components.spread(
                            Components.label(row.getKey(), DrawingStyle.TEXT, 13, DrawingStyle.MUTED), row.getValue()))
                    .toList());
        }
        values.forEach((name, label) -> label.setText(facts.get(name)));
    }
}
