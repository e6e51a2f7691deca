package eremos.window;

import eremos.drawing.Look;
import eremos.events.Event;
import eremos.input.Range;
import eremos.people.Settlement;
import eremos.playback.Edit;
import eremos.playback.Origin;
import eremos.report.Words;
import eremos.solver.Grid;
import eremos.widgets.NumberField;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import eremos.widgets.Stack;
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
    private final Studio studio;
    private final Easel easel;
    private final Grid grid;
    private final NumberField planted = new NumberField("Amount planted", 100, 50);
    private final NumberField cleared = new NumberField("Share cleared", 100, 44);
    private final NumberField fenced = new NumberField("Years fenced", 20, 44);
    private final NumberField settlers = new NumberField("Settlers", 5, 44);

    BrushPanel(Studio studio, Easel easel) {
        this.studio = studio;
        this.easel = easel;
        grid = studio.lesson().origin().grid();
    }

    /** Fences and settlers mean nothing where nobody lives. */
    static List<Easel.Brush> brushes(Origin origin) {
        return origin.people() == Settlement.Kind.NONE
                ? List.of(Easel.Brush.INSPECT, Easel.Brush.PLANT, Easel.Brush.CLEAR)
                : List.of(Easel.Brush.values());
    }

    static String name(Easel.Brush brush) {
        return Words.capitalised(brush.name().toLowerCase(Locale.ROOT));
    }

    JComponent part() {
        JPanel buttons = new JPanel(new GridLayout(1, 0));
        JComponent width = widthSlider();
        Stack settings = new Stack(0);
        Map<Easel.Brush, JComponent> rows = Map.of(
                Easel.Brush.INSPECT,
                        new Stack(0, Parts.help("Click the map to look closer, or take a brush."))
                                .within(Parts.margin(3, 0, 3)),
                Easel.Brush.PLANT, Parts.row(planted, Parts.label("t/km²")),
                Easel.Brush.CLEAR, Parts.row(cleared, Parts.label("% of plants")),
                Easel.Brush.FENCE, Parts.row(fenced, Parts.label("years")),
                Easel.Brush.SETTLE, Parts.row(settlers, Parts.label("per km²")));
        List<Runnable> updates = new ArrayList<>();
        for (Easel.Brush brush : brushes(studio.lesson().origin())) {
            JToggleButton button = Parts.quiet(new JToggleButton(Parts.action(name(brush), () -> easel.take(brush))));
            button.setFont(Skin.font(Look.TEXT, 13));
            button.setMargin(new Insets(3, -2, 3, -2));
            buttons.add(button);
            JComponent amount = Objects.requireNonNull(rows.get(brush));
            updates.add(() -> {
                button.setSelected(easel.brush() == brush);
                if (button.isSelected()) {
                    settings.hold(List.of(
                            brush == Easel.Brush.INSPECT || grid.cells() == 1 ? amount : Parts.spread(amount, width)));
                }
            });
        }
        Runnable update = () -> updates.forEach(Runnable::run);
        easel.listen(update);
        update.run();
        return new Stack(4, buttons, settings)
                .within(BorderFactory.createCompoundBorder(Parts.rule(1, 0, 1, 0), Parts.margin(6, 0, 6)));
    }

    private JComponent widthSlider() {
        int most = Math.max(2, Math.max(grid.columns(), grid.rows()) / 4);
        JSlider slider = Parts.named(Parts.quiet(new JSlider(0, most, most / 3)), "Brush size");
        slider.addChangeListener(event -> easel.setRadius(slider.getValue()));
        easel.setRadius(slider.getValue());
        return Parts.row(Parts.label("Size"), Parts.wide(slider, 100));
    }

    /** Gets a brush ready to do what an event does. */
    void prepare(Edit event) {
        event.number("sow_t_km2").ifPresent(planted::show);
        event.number("clear").ifPresent(share -> cleared.show(100 * share));
        event.number("settlers_km2").ifPresent(settlers::show);
        event.get("fence").ifPresent(unused -> event.number("years").ifPresent(fenced::show));
    }

    void paint(BitSet cells) {
        studio.add(year -> switch (easel.brush()) {
            case PLANT -> Edit.instant(year, Event.Kind.SOW_T_KM2, planted.number(Range.of(0, 1e6)), cells, grid);
            case CLEAR -> Edit.instant(year, Event.Kind.CLEAR, cleared.number(Range.of(0, 100)) / 100, cells, grid);
            case FENCE -> Edit.lasting(year, fenced.years(), Event.Kind.FENCE, 1, cells, grid);
            case SETTLE -> Edit.instant(year, Event.Kind.SETTLERS_KM2, settlers.number(Range.of(0, 1e4)), cells, grid);
            case INSPECT -> throw new IllegalStateException("inspecting paints nothing");
        });
    }
}
