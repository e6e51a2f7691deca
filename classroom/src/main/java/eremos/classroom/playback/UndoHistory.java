package eremos.classroom.playback;

import java.util.ArrayDeque;
import java.util.Deque;

/** The current view request, with the earlier and later ones that Undo and Redo lead to. */
public final class UndoHistory {
    private static final int MOST_STEPS = 200;

    private final Deque<ViewRequest> done = new ArrayDeque<>();
    private final Deque<ViewRequest> undone = new ArrayDeque<>();
    private ViewRequest request;

    public UndoHistory(ViewRequest first) {
        request = first;
    }

    public ViewRequest request() {
        return request;
    }

    /** A change to the futures is a step that can be undone. A change of year or selection is not. */
    public void record(ViewRequest other) {
        if (!other.futures().equals(request.futures())) {
            done.push(request);
            undone.clear();
            if (done.size() > MOST_STEPS) {
                done.removeLast();
            }
        }
        request = other;
    }

    public boolean canUndo() {
        return !done.isEmpty();
    }

    public boolean canRedo() {
        return !undone.isEmpty();
    }

    /** Goes back to the year of the change, too. */
    public void undo() {
        undone.push(request);
        request = done.pop();
    }

    public void redo() {
        done.push(request);
        request = undone.pop();
    }

    /** Returns to futures that could be run, from a change or an Undo that could not. */
    public void revertTo(ViewRequest good) {
        boolean ahead = holds(undone, good);
        if (!ahead && !holds(done, good)) {
            request = good;
        }
        while (!request.futures().equals(good.futures())) {
            if (ahead) {
                redo();
            } else {
                request = done.pop();
            }
        }
    }

    private static boolean holds(Deque<ViewRequest> requests, ViewRequest wanted) {
        return requests.stream().anyMatch(other -> other.futures().equals(wanted.futures()));
    }
}
