package eremos.window;

import eremos.drawing.Look;
import eremos.events.Event;
import eremos.input.Range;
import eremos.people.Settlement;
import eremos.playback.Dial;
import eremos.playback.Edit;
import eremos.report.Words;
import eremos.solver.Grid;
import eremos.widgets.NumberField;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import eremos.widgets.Stack;
import java.awt.Rectangle;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.SwingUtilities;

/** All the ways to change a run: the buttons, the brushes, the first sliders, and the rest folded away. */
final class ChangePanel {
    private final Studio studio;
    private final BrushPanel brushes;
    private final NumberField droughtShare = new NumberField("Rain lost in the drought", 40, 38);
    private final NumberField droughtYears = new NumberField("Years of drought", 10, 38);
    private final NumberField aidTonnes = new NumberField("Aid for each person", 0.5, 38);
    private final NumberField aidYears = new NumberField("Years of aid", 10, 38);

    ChangePanel(Studio studio, BrushPanel brushes) {
        this.studio = studio;
        this.brushes = brushes;
    }

    JComponent part() {
        JLabel target = Parts.label("", Look.STRONG, 12, Look.MUTED);
        studio.listen(() -> {
            boolean forked = studio.wish().futures().forked();
            target.setForeground(forked ? Look.WHAT_IF : Look.MUTED);
            target.setText(
                    studio.isOver()
                            ? "The run is over. Go back to change it."
                            : (forked ? "Changes go to the what-if, from " : "Changes take effect from ")
                                    + Words.instant(studio.wish().year()));
        });
        Stack stack = new Stack(6, target).within(Parts.margin(8, 10, 10));
        stack.add(lasting(
                "Drought",
                Event.Kind.RAIN_FACTOR,
                () -> (100 - droughtShare.number(Range.of(0, 100))) / 100,
                droughtShare,
                "% less for",
                droughtYears));
        if (studio.lesson().origin().people() != Settlement.Kind.NONE) {
            stack.add(lasting(
                    "Send aid",
                    Event.Kind.AID_T_PER_PERSON,
                    () -> aidTonnes.number(Range.of(0, 1000)),
                    aidTonnes,
                    "t each for",
                    aidYears));
            stack.add(border());
        }
        stack.add(brushes.part());
        studio.lesson().dials().forEach(dial -> stack.add(new DialRow(studio, dial).part()));
        fold(stack);
        return Parts.scrolling(stack);
    }

    /** A button for an event that holds everywhere for some years, with its two fields. */
    private JComponent lasting(
            String name, Event.Kind kind, DoubleSupplier amount, NumberField field, String words, NumberField years) {
        Grid grid = studio.lesson().origin().grid();
        JButton button = Parts.button(
                name,
                () -> studio.add(
                        year -> Edit.lasting(year, years.years(), kind, amount.getAsDouble(), new BitSet(), grid)));
        return Parts.row(Parts.wide(button, 88), field, Parts.label(words), years, Parts.label("yr"));
    }

    private JButton border() {
        JButton button = Parts.button(
                "", () -> studio.edit((script, year) -> script.setting(year, Dial.BORDER, isOpen() ? 0 : 1)));
        studio.listen(() -> button.setText(isOpen() ? "Close the border" : "Open the border"));
        return button;
    }

    private boolean isOpen() {
        return studio.wish()
                        .futures()
                        .edited()
                        .value(Dial.BORDER, studio.wish().year())
                        .orElse(1)
                > 0;
    }

    private void fold(Stack stack) {
        List<String> first = studio.lesson().dials().stream().map(Dial::key).toList();
        List<Dial> rest = Dial.of(studio.lesson().origin()).stream()
                .filter(dial -> !first.contains(dial.key()))
                .toList();
        if (rest.isEmpty()) {
            return;
        }
        Stack more = new Stack(8);
        more.setVisible(false);
        String unfold = Words.count(rest.size(), "more slider", "more sliders");
        JButton toggle = Parts.link(unfold, () -> {});
        toggle.addActionListener(event -> {
            if (more.getComponentCount() == 0) {
                more.hold(rest.stream()
                        .map(dial -> new DialRow(studio, dial).part())
                        .toList());
            }
            more.setVisible(!more.isVisible());
            toggle.setText(more.isVisible() ? "Fewer sliders" : unfold);
            SwingUtilities.invokeLater(() -> stack.scrollRectToVisible(
                    new Rectangle(0, toggle.getParent().getY(), 1, Skin.px(300))));
        });
        stack.add(Parts.row(toggle));
        stack.add(more);
    }

    /** Fills the fields in, so that one press does what a lesson's event does. */
    void prepare(Edit event) {
        event.number("rain_factor").stream().filter(factor -> factor <= 1).forEach(factor -> {
            droughtShare.show(100 - 100 * factor);
            event.number("years").ifPresent(droughtYears::show);
        });
        event.number("aid_t_per_person").ifPresent(tonnes -> {
            aidTonnes.show(tonnes);
            event.number("years").ifPresent(aidYears::show);
        });
        brushes.prepare(event);
    }
}
