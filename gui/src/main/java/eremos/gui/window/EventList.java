package eremos.gui.window;

import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.AdjustableSetting;
import eremos.classroom.playback.Descriptions;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.WrittenEvent;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** The events of the future that is being changed, the scenario's own among them. Any can be taken out. */
final class EventList {
    private final LessonSession session;
    private final List<AdjustableSetting> dials;
    private final VerticalPanel rows = new VerticalPanel(8).within(Components.margin(10, 10, 10));
    private @Nullable FuturePair listed;

    EventList(LessonSession session) {
        this.session = session;
        dials = Stream.concat(
                        session.lesson().dials().stream(),
                        AdjustableSetting.of(session.lesson().origin()).stream())
                .toList();
        session.listen(this::follow);
    }

    JComponent part() {
        return Components.scrolling(rows);
    }

    private void follow() {
        FuturePair futures = session.request().futures();
        if (futures.equals(listed)) {
            return;
        }
        listed = futures;
        List<JComponent> parts = new ArrayList<>();
        parts.add(Components.help(
                futures.edited().events().isEmpty()
                        ? "Nothing has been done yet. Each change that you make is listed here, and is saved with the scenario."
                        : futures.forked()
                                ? "The events of the what-if. Remove one to see what would have happened without it."
                                : "The events of this run, which are saved with the scenario."));
        futures.edited().byTime().forEach(event -> parts.add(row(futures, event)));
        rows.hold(parts);
    }

    private JComponent row(FuturePair futures, WrittenEvent event) {
        int start = session.lesson().origin().start();
        String words = Descriptions.event(event, dials, start);
        Color colour = futures.actual().events().contains(event) ? DrawingStyle.INK : DrawingStyle.WHAT_IF;
        JButton remove = Components.link(
                "Remove",
                () -> session.rewrite(session.request().futures().edited().without(event)));
        return new VerticalPanel(
                0,
                Components.spread(
                        Components.label(
                                Phrasing.capitalised(Phrasing.instant(event.from(start))),
                                DrawingStyle.STRONG,
                                13,
                                colour),
                        Components.named(remove, "Remove: " + words)),
                Components.prose(words, DrawingStyle.TEXT, 13, DrawingStyle.INK));
    }
}
