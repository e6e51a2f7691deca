package eremos.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.drawing.Look;
import eremos.people.Settlement;
import eremos.playback.Detail;
import eremos.playback.View;
import eremos.playback.Wish;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import eremos.widgets.Stack;
import java.awt.Dimension;
import java.util.stream.Stream;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import sim.portrayal.Inspector;

/** The tabs beside the map: changes to make, what is inspected, and the events so far. */
final class SidePanel extends JTabbedPane {
    private static final int INSPECT = 1;

    private final Studio studio;
    private final JTextArea hint;
    private final Inspector cell;
    private final Inspector household;
    private Wish.@Nullable Selection selection;

    SidePanel(Studio studio, Easel easel, ChangePanel changes) {
        this.studio = studio;
        hint = Parts.prose(
                studio.lesson().origin().people() == Settlement.Kind.HOUSEHOLDS
                        ? "With the Inspect brush, click a cell to see its ground, or a dot to meet a household."
                        : "With the Inspect brush, click the map to see what is there.",
                Look.TEXT,
                14,
                Look.MUTED);
        cell = new CellInspector(studio, easel);
        household = new HouseholdInspector(studio);
        setBorder(Parts.rule(0, 1, 0, 0));
        setPreferredSize(new Dimension(Skin.px(300), 0));
        putClientProperty(
                FlatClientProperties.TABBED_PANE_TAB_AREA_ALIGNMENT, FlatClientProperties.TABBED_PANE_ALIGN_FILL);
        Parts.named(Parts.quiet(this), "Panels");
        addTab("Change", changes.part());
        addTab("Inspect", Parts.scrolling(new Stack(0, hint, cell, household).within(Parts.margin(8, 10, 8))));
        addTab("Events", new EventList(studio).part());
        addChangeListener(event -> {
            // An inspected run has to be computed even through years that are remembered.
            if (getSelectedIndex() != INSPECT && studio.wish().selection() != null) {
                studio.inspect(null);
            }
        });
        studio.listen(this::follow);
        easel.listen(() -> {
            if (easel.brush() != Easel.Brush.INSPECT) {
                setSelectedIndex(0);
            }
            follow();
        });
    }

    private void follow() {
        Wish.Selection wished = studio.wish().selection();
        if (wished != null && !wished.equals(selection)) {
            setSelectedIndex(INSPECT);
        }
        selection = wished;
        Detail detail = studio.view().map(View::detail).orElse(null);
        if (wished == null || detail != null) {
            hint.setVisible(wished == null);
            cell.setVisible(wished != null && detail instanceof Detail.OfCell);
            household.setVisible(wished != null && !cell.isVisible());
            Stream.of(cell, household).filter(Inspector::isVisible).forEach(Inspector::updateInspector);
        }
    }
}
