package eremos.gui.window;

import eremos.classroom.playback.FuturePair;
import eremos.common.input.InputException;
import eremos.gui.widgets.Components;
import javax.swing.Action;

/** What can be done to an open run, from a button, a menu or a key. */
final class RunActions {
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

    private final LessonSession session;
    private final SaveActions saveActions;

    RunActions(LessonSession session, SaveActions saveActions) {
        this.session = session;
        this.saveActions = saveActions;
        play = Components.action("Play", () -> {
            if (session.isPlaying()) {
                session.pause();
            } else {
                session.play();
            }
        });
        step = Components.action(
                "Step a year on", () -> session.goTo(session.request().year() + 1));
        back = Components.action(
                "Step a year back", () -> session.goTo(session.request().year() - 1));
        rewind = Components.action(
                "Go to the start", () -> session.goTo(session.lesson().origin().start()));
        reset = Components.action("Reset: start again without your changes", this::reset);
        fork = Components.action("What if…", this::fork);
        longer = Components.action(
                "Run for longer",
                () -> session.request(
                        session.request().of(session.request().futures().longer(YEARS_LONGER))));
        undo = Components.action("Undo", session::undo);
        redo = Components.action("Redo", session::redo);
        session.listen(this::follow);
    }

    private void follow() {
        boolean begun = session.request().year() > session.lesson().origin().start();
        play.putValue(Action.NAME, session.isPlaying() ? "Pause" : "Play");
        fork.putValue(Action.NAME, session.request().futures().forked() ? "End what-if" : "What if…");
        step.setEnabled(!session.isOver());
        back.setEnabled(begun);
        rewind.setEnabled(begun);
        undo.setEnabled(session.canUndo());
        redo.setEnabled(session.canRedo());
    }

    private void reset() {
        if (saveActions.mayDrop("before starting again")) {
            session.reset();
        }
    }

    private void fork() {
        FuturePair futures = session.request().futures();
        int year = session.request().year();
        if (!futures.forked() && session.isOver()) {
            throw new InputException(
                    "A what-if needs years ahead of it. Drag the timeline back to the year of the decision first.");
        }
        if (!futures.forked()) {
            session.begin(futures.fork(year), year);
            return;
        }
        session.pause();
        int kept = futures.actual().equals(futures.edited())
                ? 0
                : saveActions.ask(
                        "Which future do you want to go on with? The other is dropped, though Undo brings it back.",
                        "What happened",
                        "The what-if");
        if (kept >= 0) {
            session.begin(FuturePair.of(futures.scripts().get(kept)), year);
        }
    }
}
