package eremos.gui.window;

import eremos.agents.events.Event;
import eremos.classroom.playback.WrittenEvent;
import eremos.classroom.session.LessonSession;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NumberField;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import eremos.gui.window.MapViewState.Brush;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.BitSet;
import java.util.List;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JToggleButton;

/** The buttons that choose a brush, with the amount that the chosen one applies and its size. */
final class BrushPanel extends VerticalPanel {
    private final LessonSession session;
    private final MapViewState mapState;
    private final JSlider radius;
    private final NumberField planted = new NumberField("Amount planted", 100, 50);
    private final NumberField cleared = new NumberField("Share cleared", 100, 44);
    private final NumberField fenced = new NumberField("Years fenced", 20, 44);
    private final NumberField settlers = new NumberField("Settlers", 5, 44);

    BrushPanel(LessonSession session, MapViewState mapState) {
        super(4);
        this.session = session;
        this.mapState = mapState;
        setBorder(BorderFactory.createCompoundBorder(Components.edgeLines(1, 0, 1, 0), Components.margin(6, 0, 6)));
        JPanel buttons = new JPanel(new GridLayout(1, 0));
        for (Brush brush : Brush.offered(session.opened())) {
            Action select = Components.action(brush.title(), () -> mapState.selectBrush(brush));
            JToggleButton button = Components.control(new JToggleButton(select));
            button.setFont(WindowStyle.font(13));
            button.setMargin(new Insets(3, -2, 3, -2));
            buttons.add(button);
            mapState.listen(() -> button.setSelected(mapState.brush() == brush));
        }
        Grid grid = session.opened().grid();
        int largest = Math.max(2, Math.max(grid.columns(), grid.rows()) / 4);
        radius = Components.control(new JSlider(0, largest, largest / 3), "Brush size");
        JComponent size = Components.row(Components.label("Size"), Components.withWidth(radius, 100));
        VerticalPanel options = new VerticalPanel(0);
        mapState.listen(() -> {
            boolean sized = !mapState.isInspecting() && grid.cells() > 1;
            options.setParts(List.of(sized ? Components.leftAndRight(amountRow(), size) : amountRow()));
        });
        setParts(List.of(buttons, options));
    }

    private JComponent amountRow() {
        return switch (mapState.brush()) {
            case INSPECT ->
                new VerticalPanel(0, Components.help("Click the map to look closer, or take a brush.")).padded(3, 0, 3);
            case PLANT -> Components.row(planted, Components.label("t/km²"));
            case CLEAR -> Components.row(cleared, Components.label("% of plants"));
            case FENCE -> Components.row(fenced, Components.label("years"));
            case SETTLE -> Components.row(settlers, Components.label("per km²"));
        };
    }

    /** The cells of the landscape that the brush covers when it is centred on one. */
    BitSet cellsUnder(int cell) {
        int reach = mapState.isInspecting() ? 0 : radius.getValue();
        BitSet cells = new BitSet();
        for (int down = -reach; down <= reach; down++) {
            for (int across = -reach; across <= reach; across++) {
                int other = session.opened().grid().neighbour(cell, down, across);
                if (other >= 0 && Math.hypot(down, across) <= reach + 0.3) {
                    cells.set(other);
                }
            }
        }
        return cells;
    }

    /** Fills in the amount with which a brush does what an event does. */
    void prefill(WrittenEvent event) {
        event.number("sow_t_km2").ifPresent(planted::show);
        event.number("clear").ifPresent(share -> cleared.show(100 * share));
        event.number("settlers_km2").ifPresent(settlers::show);
        event.get("fence").ifPresent(unused -> event.number("years").ifPresent(fenced::show));
    }

    void paintCells(BitSet cells) {
        switch (mapState.brush()) {
            case PLANT -> session.addInstant(Event.Kind.SOW_T_KM2, planted.number(Range.of(0, 1e6)), cells);
            case CLEAR -> session.addInstant(Event.Kind.CLEAR, cleared.number(Range.of(0, 100)) / 100, cells);
            case FENCE -> session.addLasting(Event.Kind.FENCE, 1, fenced.years(), cells);
            case SETTLE -> session.addInstant(Event.Kind.SETTLERS_KM2, settlers.number(Range.of(0, 1e4)), cells);
            case INSPECT -> throw new IllegalStateException("inspecting paints nothing");
        }
    }
}
