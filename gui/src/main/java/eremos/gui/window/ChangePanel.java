package eremos.gui.window;

import eremos.agents.events.Event;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.WrittenEvent;
import eremos.common.grid.Grid;
import eremos.common.input.Range;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NumberField;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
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
    private final LessonSession session;
    private final BrushPanel brushes;
    private final NumberField droughtShare = new NumberField("Rain lost in the drought", 40, 38);
    private final NumberField droughtYears = new NumberField("Years of drought", 10, 38);
    private final NumberField aidTonnes = new NumberField("Aid for each person", 0.5, 38);
    private final NumberField aidYears = new NumberField("Years of aid", 10, 38);

    ChangePanel(LessonSession session, BrushPanel brushes) {
        this.session = session;
        this.brushes = brushes;
    }

    JComponent part() {
        JLabel target = Components.label("", DrawingStyle.STRONG, 12, DrawingStyle.MUTED);
        session.listen(() -> {
            boolean forked = session.request().futures().forked();
            target.setForeground(forked ? DrawingStyle.WHAT_IF : DrawingStyle.MUTED);
            target.setText(
                    session.isOver()
                            ? "The run is over. Go back to change it."
                            : (forked ? "Changes go to the what-if, from " : "Changes take effect from ")
                                    + Phrasing.instant(session.request().year()));
        });
        VerticalPanel stack = new VerticalPanel(6, target).within(Components.margin(8, 10, 10));
        stack.add(lasting(
                "Drought",
                Event.Kind.RAIN_FACTOR,
                () -> (100 - droughtShare.number(Range.of(0, 100))) / 100,
                droughtShare,
                "% less for",
                droughtYears));
        if (session.lesson().origin().people().exist()) {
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
        session.lesson().dials().forEach(dial -> stack.add(new SettingSlider(session, dial).part()));
        fold(stack);
        return Components.scrolling(stack);
    }

    /** A button for an event that holds everywhere for some years, with its two fields. */
    private JComponent lasting(
            String name, Event.Kind kind, DoubleSupplier amount, NumberField field, String words, NumberField years) {
        Grid grid = session.lesson().origin().grid();
        JButton button = Components.button(
                name,
                () -> session.add(year ->
                        WrittenEvent.lasting(year, years.years(), kind, amount.getAsDouble(), new BitSet(), grid)));
        return Components.row(
                Components.wide(button, 88), field, Components.label(words), years, Components.label("yr"));
    }

    private JButton border() {
        JButton button = Components.button(
                "",
                () -> session.edit((script, year) -> script.setting(year, AdjustableSetting.BORDER, isOpen() ? 0 : 1)));
        session.listen(() -> button.setText(isOpen() ? "Close the border" : "Open the border"));
        return button;
    }

    private boolean isOpen() {
        return session.request()
                        .futures()
                        .edited()
                        .value(AdjustableSetting.BORDER, session.request().year())
                        .orElse(1)
                > 0;
    }

    private void fold(VerticalPanel stack) {
        List<String> first =
                session.lesson().dials().stream().map(AdjustableSetting::key).toList();
        List<AdjustableSetting> rest = AdjustableSetting.of(session.lesson().origin()).stream()
                .filter(dial -> !first.contains(dial.key()))
                .toList();
        if (rest.isEmpty()) {
            return;
        }
        VerticalPanel more = new VerticalPanel(8);
        more.setVisible(false);
        String unfold = Phrasing.count(rest.size(), "more slider", "more sliders");
        JButton toggle = Components.link(unfold, () -> {});
        toggle.addActionListener(event -> {
            if (more.getComponentCount() == 0) {
                more.hold(rest.stream()
                        .map(dial -> new SettingSlider(session, dial).part())
                        .toList());
            }
            more.setVisible(!more.isVisible());
            toggle.setText(more.isVisible() ? "Fewer sliders" : unfold);
            SwingUtilities.invokeLater(() -> stack.scrollRectToVisible(
                    new Rectangle(0, toggle.getParent().getY(), 1, WindowStyle.px(300))));
        });
        stack.add(Components.row(toggle));
        stack.add(more);
    }

    /** Fills the fields in, so that one press does what a lesson's event does. */
    void prepare(WrittenEvent event) {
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
