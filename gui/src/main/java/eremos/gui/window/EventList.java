package eremos.gui.window;

import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.Descriptions;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.WrittenEvent;
import eremos.classroom.session.LessonSession;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JComponent;
import javax.swing.JLabel;
import org.jspecify.annotations.Nullable;

/** The Events tab: the events of the future that is being edited, the scenario's own among them. Any can be removed. */
final class EventList extends VerticalPanel {
    private static final String NO_EVENTS =
            "Nothing has been done yet. Each change that you make is listed here, and is saved with the scenario.";

    private final LessonSession session;
    private final List<AdjustableSetting> settings;
    private @Nullable FuturePair listed;

    EventList(LessonSession session) {
        super(8);
        this.session = session;
        padded(10, 10, 10);
        // The lesson's own labels come first.
        settings = new ArrayList<>(session.lesson().sliders());
        settings.addAll(AdjustableSetting.of(session.opened()));
        session.listen(this::update);
    }

    private void update() {
        if (session.futures().equals(listed)) {
            return;
        }
        listed = session.futures();
        String whose = listed.forked()
                ? "The events of the what-if. Remove one to see what would have happened without it."
                : "The events of this run, which are saved with the scenario.";
        setParts(List.of(Components.help(listed.edited().events().isEmpty() ? NO_EVENTS : whose)));
        listed.edited().eventsByTime().forEach(event -> add(row(event)));
    }

    private JComponent row(WrittenEvent event) {
        int start = session.opened().start();
        String text = Descriptions.event(event, settings, start);
        JLabel year = Components.heading(Phrasing.capitalised(Phrasing.instant(event.from(start))), 13);
        year.setForeground(
                session.futures().actual().events().contains(event) ? DrawingStyle.INK : DrawingStyle.WHAT_IF);
        JComponent remove = Components.named(Components.link("Remove", () -> session.remove(event)), "Remove: " + text);
        return new VerticalPanel(0, Components.leftAndRight(year, remove), Components.prose(text, 13));
    }
}
