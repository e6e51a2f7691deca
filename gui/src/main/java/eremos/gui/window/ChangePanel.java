package eremos.gui.window;

import eremos.agents.events.Event;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.lesson.Question;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.ScenarioVariant;
import eremos.classroom.playback.WrittenEvent;
import eremos.classroom.session.LessonSession;
import eremos.common.input.Range;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NumberField;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import java.awt.Rectangle;
import java.util.BitSet;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** The Change tab: buttons for drought, aid and the border, the brushes, the first sliders, and a link to the rest. */
final class ChangePanel extends VerticalPanel {
    final BrushPanel brushes;

    private final LessonSession session;
    private final NumberField droughtPercent = new NumberField("Rain lost in the drought", 40, 38);
    private final NumberField droughtYears = new NumberField("Years of drought", 10, 38);
    private final NumberField aidTonnes = new NumberField("Aid for each person", 0.5, 38);
    private final NumberField aidYears = new NumberField("Years of aid", 10, 38);
    private @Nullable Question prefilled;

    ChangePanel(LessonSession session, MapViewState mapState) {
        super(6);
        this.session = session;
        brushes = new BrushPanel(session, mapState);
        JLabel target = Components.heading("", 12);
        session.listen(() -> {
            boolean forked = session.futures().forked();
            String from = (forked ? "Changes go to the what-if, from " : "Changes take effect from ")
                    + Phrasing.instant(session.time());
            target.setForeground(forked ? DrawingStyle.WHAT_IF : DrawingStyle.MUTED);
            target.setText(session.isAtEnd() ? "The run is over. Go back to change it." : from);
        });
        padded(8, 10, 10).add(target);
        addEventRow("Drought", droughtPercent, "% less for", droughtYears, this::startDrought);
        if (session.opened().people().exist()) {
            addEventRow("Send aid", aidTonnes, "t each for", aidYears, this::sendAid);
            JButton border = Components.button("", () -> session.set(AdjustableSetting.BORDER, isBorderOpen() ? 0 : 1));
            session.listen(() -> border.setText(isBorderOpen() ? "Close the border" : "Open the border"));
            add(border);
        }
        add(brushes);
        session.lesson().sliders().forEach(setting -> add(new SettingSlider(session, setting)));
        addMoreSliders();
        session.questions().ifPresent(steps -> steps.listen(() -> prefill(steps.question())));
    }

    private void addEventRow(String name, NumberField amount, String unit, NumberField years, Runnable command) {
        JButton button = Components.withWidth(Components.button(name, command), 88);
        add(Components.row(button, amount, Components.label(unit), years, Components.label("yr")));
    }

    private void startDrought() {
        double factor = (100 - droughtPercent.number(Range.of(0, 100))) / 100;
        session.addLasting(Event.Kind.RAIN_FACTOR, factor, droughtYears.years(), new BitSet());
    }

    private void sendAid() {
        double tonnes = aidTonnes.number(Range.of(0, 1000));
        session.addLasting(Event.Kind.AID_T_PER_PERSON, tonnes, aidYears.years(), new BitSet());
    }

    private boolean isBorderOpen() {
        ScenarioVariant edited = session.futures().edited();
        return edited.value(AdjustableSetting.BORDER, session.time()).orElse(1) > 0;
    }

    /** The other sliders are made only when they are first asked for. */
    private void addMoreSliders() {
        List<String> shown =
                session.lesson().sliders().stream().map(AdjustableSetting::key).toList();
        List<AdjustableSetting> rest = AdjustableSetting.of(session.opened()).stream()
                .filter(setting -> !shown.contains(setting.key()))
                .toList();
        if (rest.isEmpty()) {
            return;
        }
        VerticalPanel more = new VerticalPanel(8);
        more.setVisible(false);
        String title = Phrasing.count(rest.size(), "more slider", "more sliders");
        JButton toggle = Components.link(title, () -> {});
        toggle.addActionListener(event -> {
            if (more.getComponentCount() == 0) {
                rest.forEach(setting -> more.add(new SettingSlider(session, setting)));
            }
            more.setVisible(!more.isVisible());
            toggle.setText(more.isVisible() ? "Fewer sliders" : title);
            SwingUtilities.invokeLater(() ->
                    scrollRectToVisible(new Rectangle(0, toggle.getParent().getY(), 1, WindowStyle.px(300))));
        });
        add(Components.row(toggle));
        add(more);
    }

    /** Fills the fields in for a new question, so that one press does what its try describes. */
    private void prefill(Question question) {
        for (WrittenEvent event : question.equals(prefilled) ? List.<WrittenEvent>of() : question.tried()) {
            event.number("rain_factor").stream().filter(factor -> factor <= 1).forEach(factor -> {
                droughtPercent.show(100 - 100 * factor);
                event.number("years").ifPresent(droughtYears::show);
            });
            event.number("aid_t_per_person").ifPresent(tonnes -> {
                aidTonnes.show(tonnes);
                event.number("years").ifPresent(aidYears::show);
            });
            brushes.prefill(event);
        }
        prefilled = question;
    }
}
