package eremos.window;

import eremos.drawing.Look;
import eremos.playback.Dial;
import eremos.playback.Edit;
import eremos.playback.Futures;
import eremos.playback.Sentences;
import eremos.report.Words;
import eremos.widgets.Parts;
import eremos.widgets.Stack;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;

/** The events of the future that is being changed, the scenario's own among them. Any can be taken out. */
final class EventList {
    private final Studio studio;
    private final List<Dial> dials;
    private final Stack rows = new Stack(8).within(Parts.margin(10, 10, 10));
    private @Nullable Futures listed;

    EventList(Studio studio) {
        this.studio = studio;
        dials = Stream.concat(
                        studio.lesson().dials().stream(),
                        Dial.of(studio.lesson().origin()).stream())
                .toList();
        studio.listen(this::follow);
    }

    JComponent part() {
        return Parts.scrolling(rows);
    }

    private void follow() {
        Futures futures = studio.wish().futures();
        if (futures.equals(listed)) {
            return;
        }
        listed = futures;
        List<JComponent> parts = new ArrayList<>();
        parts.add(Parts.help(
                futures.edited().events().isEmpty()
                        ? "Nothing has been done yet. Each change that you make is listed here, and is saved with the scenario."
                        : futures.forked()
                                ? "The events of the what-if. Remove one to see what would have happened without it."
                                : "The events of this run, which are saved with the scenario."));
        futures.edited().byTime().forEach(event -> parts.add(row(futures, event)));
        rows.hold(parts);
    }

    private JComponent row(Futures futures, Edit event) {
        int start = studio.lesson().origin().start();
        String words = Sentences.event(event, dials, start);
        Color colour = futures.actual().events().contains(event) ? Look.INK : Look.WHAT_IF;
        JButton remove = Parts.link(
                "Remove", () -> studio.rewrite(studio.wish().futures().edited().without(event)));
        return new Stack(
                0,
                Parts.spread(
                        Parts.label(Words.capitalised(Words.instant(event.from(start))), Look.STRONG, 13, colour),
                        Parts.named(remove, "Remove: " + words)),
                Parts.prose(words, Look.TEXT, 13, Look.INK));
    }
}
