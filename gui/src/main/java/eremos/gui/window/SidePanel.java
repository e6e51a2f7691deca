package eremos.gui.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.classroom.session.LessonSession;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import java.awt.Dimension;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/** The tabs beside the map: changes to make, what is inspected, and the events so far. */
final class SidePanel extends JTabbedPane {
    private static final int INSPECT_TAB = 1;

    private final LessonSession session;
    private final JTextArea hint;
    private final SelectionInspector inspector;
    private ViewRequest.@Nullable Selection selection;

    SidePanel(LessonSession session, MapViewState mapState, ChangePanel changes) {
        this.session = session;
        String advice = session.opened().people().areHouseholds()
                ? "click a cell to see its ground, or a dot to meet a household."
                : "click the map to see what is there.";
        hint = Components.muted(Components.prose("With the Inspect brush, " + advice, 14));
        inspector = new SelectionInspector(session, mapState);
        setBorder(Components.edgeLines(0, 1, 0, 0));
        setPreferredSize(new Dimension(WindowStyle.px(300), 0));
        putClientProperty(
                FlatClientProperties.TABBED_PANE_TAB_AREA_ALIGNMENT, FlatClientProperties.TABBED_PANE_ALIGN_FILL);
        Components.control(this, "Panels");
        addTab("Change", Components.scrolling(changes));
        addTab("Inspect", Components.scrolling(new VerticalPanel(0, hint, inspector).padded(8, 10, 8)));
        addTab("Events", Components.scrolling(new EventList(session)));
        addChangeListener(event -> {
            // An inspected run has to be computed even through years that are cached.
            if (getSelectedIndex() != INSPECT_TAB && session.selection() != null) {
                session.inspect(null);
            }
        });
        session.listen(this::update);
        mapState.listen(() -> {
            if (!mapState.isInspecting()) {
                setSelectedIndex(0);
            }
            update();
        });
    }

    private void update() {
        ViewRequest.Selection selected = session.selection();
        if (selected != null && !selected.equals(selection)) {
            setSelectedIndex(INSPECT_TAB);
        }
        selection = selected;
        // Until the new selection's details have been computed, the last stay.
        if (selected == null || session.view().map(ViewData::inspection).isPresent()) {
            hint.setVisible(selected == null);
            inspector.setVisible(selected != null);
            inspector.updateInspector();
        }
    }
}
