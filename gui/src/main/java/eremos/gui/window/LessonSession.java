package eremos.gui.window;

import eremos.classroom.lesson.Lesson;
import eremos.classroom.lesson.Question;
import eremos.classroom.playback.BackgroundPlayer;
import eremos.classroom.playback.FuturePair;
import eremos.classroom.playback.FutureScript;
import eremos.classroom.playback.UndoHistory;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.classroom.playback.WrittenEvent;
import eremos.common.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/**
 * The state of an open lesson: what is wished, what has come of it, and how it plays. It lives on Swing's thread,
 * and the runs on the player's.
 */
final class LessonSession implements BackgroundPlayer.Listener {
    /** Above this many years a second, a picture stands for several years. */
    private static final double MOST_PICTURES = 20;

    private final Lesson lesson;
    private final StatusBar banner;
    private final BackgroundPlayer player =
            new BackgroundPlayer(Runtime.getRuntime().availableProcessors(), this);
    private final List<Runnable> listeners = new ArrayList<>();
    private final UndoHistory steps;
    private final Timer metronome = new Timer(0, event -> beat());
    private ViewRequest outset;
    private @Nullable ViewData view;
    private double spunUp;
    private boolean playing;
    private boolean broken;
    private boolean closed;
    private double yearsPerSecond = 10;
    private long dueNanos;
    private int pauseAt = Integer.MIN_VALUE;

    LessonSession(Lesson lesson, StatusBar banner) {
        this.lesson = lesson;
        this.banner = banner;
        metronome.setRepeats(false);
        outset = lesson.opening();
        steps = new UndoHistory(outset);
        player.wish(steps.request());
    }

    Lesson lesson() {
        return lesson;
    }

    ViewRequest request() {
        return steps.request();
    }

    /** Empty until the spin-up is over. */
    Optional<ViewData> view() {
        return Optional.ofNullable(view);
    }

    /** Why there is no view. */
    String excuse() {
        return broken ? "This scenario cannot be run." : "Letting the land settle… " + Math.round(100 * spunUp) + "%";
    }

    /** The listener is called at once, and after every change. */
    void listen(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    private void tell() {
        listeners.forEach(Runnable::run);
    }

    /** A wish for other futures is a step that can be undone. */
    void request(ViewRequest other) {
        steps.take(other);
        pursue();
    }

    private void pursue() {
        player.wish(request());
        tell();
    }

    @Override
    public void show(ViewData arrived) {
        later(() -> {
            view = arrived;
            if (arrived.settled() && arrived.request().equals(request())) {
                arrived.failure().ifPresent(failure -> {
                    playing = false;
                    banner.warn(
                            failure + " The run stops here. Undo the last change, or go back and try another value.");
                    request(request().at(arrived.year()));
                });
                playOn();
            }
            tell();
        });
    }

    @Override
    public void spinningUp(double share) {
        later(() -> {
            spunUp = share;
            tell();
        });
    }

    @Override
    public void refuse(ViewRequest refused, Throwable reason) {
        later(() -> {
            playing = false;
            broken = view == null;
            banner.report(reason);
            // A newer wish gets an answer of its own.
            if (reason instanceof InputException
                    && view != null
                    && request().futures().equals(refused.futures())
                    && !view.request().futures().equals(refused.futures())) {
                steps.retreatTo(view.request());
                pursue();
            }
            tell();
        });
    }

    private void later(Runnable deed) {
        SwingUtilities.invokeLater(() -> {
            if (!closed) {
                deed.run();
            }
        });
    }

    void report(InputException fault) {
        banner.report(fault);
    }

    boolean isPlaying() {
        return playing;
    }

    boolean isSettled() {
        return view != null && view.settled() && view.request().equals(request());
    }

    /** At the end, it plays again from the start or the fork. */
    void play() {
        playing = true;
        dueNanos = System.nanoTime();
        if (isOver()) {
            request(request().at(request().futures().forkYear()));
        } else if (isSettled()) {
            beat();
        } else {
            pursue();
        }
    }

    void pause() {
        playing = false;
        request(view == null ? request() : request().at(Math.min(request().year(), view.year() + 1)));
    }

    boolean isOver() {
        return request().year() == request().futures().actual().end();
    }

    void speed(double years) {
        yearsPerSecond = years;
        dueNanos = System.nanoTime();
    }

    /** Playing stops by itself when it comes to this year. */
    void pauseAt(int year) {
        pauseAt = year;
    }

    private int stride() {
        return (int) Math.ceil(yearsPerSecond / MOST_PICTURES);
    }

    private void playOn() {
        playing &= !isOver() && request().year() != pauseAt;
        long wait = (dueNanos - System.nanoTime()) / 1_000_000;
        if (playing && wait > 0) {
            metronome.setInitialDelay((int) wait);
            metronome.restart();
        } else {
            beat();
        }
    }

    private void beat() {
        metronome.stop();
        if (playing && isSettled()) {
            long period = (long) (1e9 * stride() / yearsPerSecond);
            // A late beat is made up for, but a slow stretch is not followed by a rush.
            dueNanos = Math.max(dueNanos, System.nanoTime() - 2 * period) + period;
            int next = request().year() + stride();
            request(request().at(request().year() < pauseAt ? Math.min(next, pauseAt) : next));
        }
    }

    void goTo(int year) {
        playing = false;
        request(request().at(year));
    }

    void inspect(ViewRequest.@Nullable Selection selection) {
        request(request().inspecting(selection));
    }

    /** Adds an event, made for the year that the timeline is at. */
    void add(IntFunction<WrittenEvent> event) {
        edit((script, year) -> script.with(List.of(event.apply(year))));
    }

    /** Changes the what-if, or without one the run itself, in the year that the timeline is at. */
    void edit(BiFunction<FutureScript, Integer, FutureScript> change) {
        if (isOver()) {
            throw new InputException(
                    "The run is over, so a change now would do nothing. Drag the timeline back first, or"
                            + " choose Run for longer in the Run menu.");
        }
        rewrite(change.apply(request().futures().edited(), request().year()));
    }

    void rewrite(FutureScript script) {
        request(request().of(request().futures().edit(script)));
    }

    /** Stops, and starts afresh from a year. */
    void begin(FuturePair futures, int year) {
        playing = false;
        request(request().of(futures).at(year));
    }

    /** Sets a question up. Playing stops where it ends, and a reset returns to it. */
    void put(Question question) {
        outset = question.outset();
        pauseAt = question.until();
        reset();
    }

    void reset() {
        begin(outset.futures(), outset.year());
    }

    boolean canUndo() {
        return steps.canUndo();
    }

    boolean canRedo() {
        return steps.canRedo();
    }

    void undo() {
        playing = false;
        steps.undo();
        pursue();
    }

    void redo() {
        playing = false;
        steps.redo();
        pursue();
    }

    void close() {
        closed = true;
        metronome.stop();
        player.close();
    }
}
