package eremos.gui.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.Inspection;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import java.awt.Dimension;
import java.util.stream.Stream;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;
import sim.portrayal.Inspector;

/** The tabs beside the map: changes to make, what is inspected, and the events so far. */
final class SidePanel extends JTabbedPane {
    private static final int INSPECT = 1;

    private final LessonSession session;
    private final JTextArea hint;
    private final Inspector cell;
    private final Inspector household;
    private ViewRequest.@Nullable Selection selection;

    SidePanel(LessonSession session, MapViewState mapState, ChangePanel changes) {
        this.session = session;
        hint = Components.prose(
                session.lesson().origin().people().areHouseholds()
                        ? "With the Inspect brush, click a cell to see its ground, or a dot to meet a household."
                        : "With the Inspect brush, click the map to see what is there.",
                DrawingStyle.TEXT,
                14,
                DrawingStyle.MUTED);
        cell = new CellInspector(session, mapState);
        household = new HouseholdInspector(session);
        setBorder(Components.rule(0, 1, 0, 0));
        setPreferredSize(new Dimension(WindowStyle.px(300), 0));
        putClientProperty(
                FlatClientProperties.TABBED_PANE_TAB_AREA_ALIGNMENT, FlatClientProperties.TABBED_PANE_ALIGN_FILL);
        Components.named(Components.quiet(this), "Panels");
        addTab("Change", changes.part());
        addTab(
                "Inspect",
                Components.scrolling(new VerticalPanel(0, hint, cell, household).within(Components.margin(8, 10, 8))));
        addTab("Events", new EventList(session).part());
        addChangeListener(event -> {
            // An inspected run has to be computed even through years that are remembered.
            if (getSelectedIndex() != INSPECT && session.request().selection() != null) {
                session.inspect(null);
            }
        });
        session.listen(this::follow);
        mapState.listen(() -> {
            if (mapState.brush() != MapViewState.Brush.INSPECT) {
                setSelectedIndex(0);
            }
            follow();
        });
    }

    private void follow() {
        ViewRequest.Selection wished = session.request().selection();
        if (wished != null && !wished.equals(selection)) {
            setSelectedIndex(INSPECT);
        }
        selection = wished;
        Inspection detail = session.view().map(ViewData::detail).orElse(null);
        if (wished == null || detail != null) {
            hint.setVisible(wished == null);
            cell.setVisible(wished != null && detail instanceof Inspection.OfCell);
            household.setVisible(wished != null && !cell.isVisible());
            Stream.of(cell, household).filter(Inspector::isVisible).forEach(Inspector::updateInspector);
        }
    }
}
