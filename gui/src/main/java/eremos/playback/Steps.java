package eremos.playback;

import java.util.ArrayDeque;
import java.util.Deque;

/** The present wish, with those that Undo and Redo lead to. */
public final class Steps {
    private static final int MOST = 200;

    private final Deque<Wish> done = new ArrayDeque<>();
    private final Deque<Wish> undone = new ArrayDeque<>();
    private Wish wish;

    public Steps(Wish first) {
        wish = first;
    }

    public Wish wish() {
        return wish;
    }

    /** Other futures are a step that can be undone. Another year or selection is not. */
    public void take(Wish other) {
        if (!other.futures().equals(wish.futures())) {
            done.push(wish);
            undone.clear();
            if (done.size() > MOST) {
                done.removeLast();
            }
        }
        wish = other;
    }

    public boolean canUndo() {
        return !done.isEmpty();
    }

    public boolean canRedo() {
        return !undone.isEmpty();
    }

    /** Goes back to the year of the change, too. */
    public void undo() {
        undone.push(wish);
        wish = done.pop();
    }

    public void redo() {
        done.push(wish);
        wish = undone.pop();
    }

    /** Returns to futures that could be run, from a change or an Undo that could not. */
    public void retreatTo(Wish good) {
        boolean ahead = holds(undone, good);
        if (!ahead && !holds(done, good)) {
            wish = good;
        }
        while (!wish.futures().equals(good.futures())) {
            if (ahead) {
                redo();
            } else {
                wish = done.pop();
            }
        }
    }

    private static boolean holds(Deque<Wish> wishes, Wish wanted) {
        return wishes.stream().anyMatch(other -> other.futures().equals(wanted.futures()));
    }
}
