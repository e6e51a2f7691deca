package eremos.land.adjoint;

/**
 * Goes through some steps backwards with a fixed number of saved states, and takes the others again. They are placed
 * by Griewank's binomial rule, under which s states serve C(s + r, s) steps with no step repeated more than r times.
 */
final class BinomialCheckpoints {
    /** Something that can be stepped, and has numbered places for its states. */
    interface Walker {
        void save(int place);

        void restore(int place);

        void step(int step);

        /** Called for each step from the last to the first, just after that step has been taken. */
        void stepBack(int step);
    }

    private final Walker walker;
    private final int steps;

    /** The step that comes next from each saved state. */
    private final int[] saved;

    private int top;

    BinomialCheckpoints(Walker walker, int steps, int states) {
        this.walker = walker;
        this.steps = steps;
        saved = new int[Math.max(1, Math.min(states, steps))];
    }

    /** Takes all steps, from the walker's present state. */
    void forward() {
        top = 0;
        walker.save(0);
        walkThrough(steps - 1);
    }

    /** Follows {@link #forward}, once. */
    void backward() {
        for (int step = steps - 1; step >= 0; step--) {
            top -= saved[top] > step ? 1 : 0;
            walker.restore(top);
            walkThrough(step);
            walker.stepBack(step);
        }
    }

    private void walkThrough(int last) {
        int next = saved[top];
        while (next < last) {
            int states = saved.length - top;
            for (int stop = next + stride(last + 1 - next, states); next < stop; next++) {
                walker.step(next);
            }
            if (states > 1) {
                saved[++top] = next;
                walker.save(top);
            }
        }
        walker.step(last);
    }

    /** How far to go before the next save, with this many steps to undo. The states include the one just left. */
    private static int stride(int length, int states) {
        if (states == 1) {
            return length - 1;
        }
        int repeats = 1;
        while (reach(states, repeats) < length) {
            repeats++;
        }
        return (int) Math.max(1, Math.max(reach(states, repeats - 2), length - reach(states - 1, repeats)));
    }

    private static long reach(int states, int repeats) {
        long reach = repeats < 0 ? 0 : 1;
        for (int i = 1; i <= repeats; i++) {
            reach = reach * (states + i) / i;
        }
        return reach;
    }
}
