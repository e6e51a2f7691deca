package eremos.gui.window;

import eremos.agents.events.Event;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.OpenedScenario;
import eremos.classroom.playback.WrittenEvent;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NumberField;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import java.awt.GridLayout;
import java.awt.Insets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JToggleButton;

/** The brushes, with how much each does and how wide it is. */
final class BrushPanel {
    private final LessonSession session;
    private final MapViewState mapState;
    private final Grid grid;
    private final NumberField planted = new NumberField("Amount planted", 100, 50);
    private final NumberField cleared = new NumberField("Share cleared", 100, 44);
    private final NumberField fenced = new NumberField("Years fenced", 20, 44);
    private final NumberField settlers = new NumberField("Settlers", 5, 44);

    BrushPanel(LessonSession session, MapViewState mapState) {
        this.session = session;
        this.mapState = mapState;
        grid = session.lesson().origin().grid();
    }

    /** Fences and settlers mean nothing where nobody lives. */
    static List<MapViewState.Brush> brushes(OpenedScenario origin) {
        return !origin.people().exist()
                ? List.of(MapViewState.Brush.INSPECT, MapViewState.Brush.PLANT, MapViewState.Brush.CLEAR)
                : List.of(MapViewState.Brush.values());
    }

    static String name(MapViewState.Brush brush) {
        return Phrasing.capitalised(brush.name().toLowerCase(Locale.ROOT));
    }

    JComponent part() {
        JPanel buttons = new JPanel(new GridLayout(1, 0));
        JComponent width = widthSlider();
        VerticalPanel settings = new VerticalPanel(0);
        Map<MapViewState.Brush, JComponent> rows = Map.of(
                MapViewState.Brush.INSPECT,
                        new VerticalPanel(0, Components.help("Click the map to look closer, or take a brush."))
                                .within(Components.margin(3, 0, 3)),
                MapViewState.Brush.PLANT, Components.row(planted, Components.label("t/km²")),
                MapViewState.Brush.CLEAR, Components.row(cleared, Components.label("% of plants")),
                MapViewState.Brush.FENCE, Components.row(fenced, Components.label("years")),
                MapViewState.Brush.SETTLE, Components.row(settlers, Components.label("per km²")));
        List<Runnable> updates = new ArrayList<>();
        for (MapViewState.Brush brush : brushes(session.lesson().origin())) {
            JToggleButton button =
                    Components.quiet(new JToggleButton(Components.action(name(brush), () -> mapState.take(brush))));
            button.setFont(WindowStyle.font(DrawingStyle.TEXT, 13));
            button.setMargin(new Insets(3, -2, 3, -2));
            buttons.add(button);
            JComponent amount = Objects.requireNonNull(rows.get(brush));
            updates.add(() -> {
                button.setSelected(mapState.brush() == brush);
                if (button.isSelected()) {
                    settings.hold(List.of(
                            brush == MapViewState.Brush.INSPECT || grid.cells() == 1
                                    ? amount
                                    : Components.spread(amount, width)));
                }
            });
        }
        Runnable update = () -> updates.forEach(Runnable::run);
        mapState.listen(update);
        update.run();
        return new VerticalPanel(4, buttons, settings)
                .within(BorderFactory.createCompoundBorder(Components.rule(1, 0, 1, 0), Components.margin(6, 0, 6)));
    }

    private JComponent widthSlider() {
        int most = Math.max(2, Math.max(grid.columns(), grid.rows()) / 4);
        JSlider slider = Components.named(Components.quiet(new JSlider(0, most, most / 3)), "Brush size");
        slider.addChangeListener(event -> mapState.setRadius(slider.getValue()));
        mapState.setRadius(slider.getValue());
        return Components.row(Components.label("Size"), Components.wide(slider, 100));
    }

    /** Gets a brush ready to do what an event does. */
    void prepare(WrittenEvent event) {
        event.number("sow_t_km2").ifPresent(planted::show);
        event.number("clear").ifPresent(share -> cleared.show(100 * share));
        event.number("settlers_km2").ifPresent(settlers::show);
        event.get("fence").ifPresent(unused -> event.number("years").ifPresent(fenced::show));
    }

    void paint(BitSet cells) {
        session.add(year -> switch (mapState.brush()) {
            case PLANT ->
                WrittenEvent.instant(year, Event.Kind.SOW_T_KM2, planted.number(Range.of(0, 1e6)), cells, grid);
            case CLEAR ->
                WrittenEvent.instant(year, Event.Kind.CLEAR, cleared.number(Range.of(0, 100)) / 100, cells, grid);
            case FENCE -> WrittenEvent.lasting(year, fenced.years(), Event.Kind.FENCE, 1, cells, grid);
            case SETTLE ->
                WrittenEvent.instant(year, Event.Kind.SETTLERS_KM2, settlers.number(Range.of(0, 1e4)), cells, grid);
            case INSPECT -> throw new IllegalStateException("inspecting paints nothing");
        });
    }
}
