package eremos.window;

import eremos.input.InputException;
import eremos.playback.Futures;
import eremos.widgets.Parts;
import javax.swing.Action;

/** What can be done to an open run, from a button, a menu or a key. */
final class Commands {
    private static final int YEARS_LONGER = 100;

    final Action play;
    final Action step;
    final Action back;
    final Action rewind;
    final Action reset;
    final Action fork;
    final Action longer;
    final Action undo;
    final Action redo;

    private final Studio studio;
    private final Filing filing;

    Commands(Studio studio, Filing filing) {
        this.studio = studio;
        this.filing = filing;
        play = Parts.action("Play", () -> {
            if (studio.isPlaying()) {
                studio.pause();
            } else {
                studio.play();
            }
        });
        step = Parts.action("Step a year on", () -> studio.goTo(studio.wish().year() + 1));
        back = Parts.action("Step a year back", () -> studio.goTo(studio.wish().year() - 1));
        rewind = Parts.action(
                "Go to the start", () -> studio.goTo(studio.lesson().origin().start()));
        reset = Parts.action("Reset: start again without your changes", this::reset);
        fork = Parts.action("What if…", this::fork);
        longer = Parts.action(
                "Run for longer",
                () -> studio.request(studio.wish().of(studio.wish().futures().longer(YEARS_LONGER))));
        undo = Parts.action("Undo", studio::undo);
        redo = Parts.action("Redo", studio::redo);
        studio.listen(this::follow);
    }

    private void follow() {
        boolean begun = studio.wish().year() > studio.lesson().origin().start();
        play.putValue(Action.NAME, studio.isPlaying() ? "Pause" : "Play");
        fork.putValue(Action.NAME, studio.wish().futures().forked() ? "End what-if" : "What if…");
        step.setEnabled(!studio.isOver());
        back.setEnabled(begun);
        rewind.setEnabled(begun);
        undo.setEnabled(studio.canUndo());
        redo.setEnabled(studio.canRedo());
    }

    private void reset() {
        if (filing.mayDrop("before starting again")) {
            studio.reset();
        }
    }

    private void fork() {
        Futures futures = studio.wish().futures();
        int year = studio.wish().year();
        if (!futures.forked() && studio.isOver()) {
            throw new InputException(
                    "A what-if needs years ahead of it. Drag the timeline back to the year of the decision first.");
        }
        if (!futures.forked()) {
            studio.begin(futures.fork(year), year);
            return;
        }
        studio.pause();
        int kept = futures.actual().equals(futures.edited())
                ? 0
                : filing.ask(
                        "Which future do you want to go on with? The other is dropped, though Undo brings it back.",
                        "What happened",
                        "The what-if");
        if (kept >= 0) {
            studio.begin(Futures.of(futures.scripts().get(kept)), year);
        }
    }
}
