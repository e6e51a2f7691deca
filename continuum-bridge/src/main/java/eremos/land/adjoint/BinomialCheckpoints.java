package eremos.land.adjoint;

/**
 * Visits a run's steps in reverse order while saving only a few states, and recomputes the others. They are placed by
 * Griewank's binomial rule, under which s states serve C(s + r, s) steps with no step repeated more than r times.
 */
final class BinomialCheckpoints {
    /** Something that can be stepped, and can save its state in numbered slots. */
    interface Stepper {
        void save(int slot);

        void restore(int slot);

        void step(int step);

        /** Called for each step from the last to the first, just after that step has been taken. */
        void stepBack(int step);
    }

    private final Stepper stepper;
    private final int steps;

    /** The step that comes next from each saved state. */
    private final int[] saved;

    private int top;

    BinomialCheckpoints(Stepper stepper, int steps, int states) {
        this.stepper = stepper;
        this.steps = steps;
        saved = new int[Math.max(1, Math.min(states, steps))];
    }

    /** Takes all steps, from the stepper's present state. */
    void forward() {
        top = 0;
        stepper.save(0);
        stepThrough(steps - 1);
    }

    /** Undoes all steps. It may be called once after each {@link #forward}. */
    void backward() {
        for (int step = steps - 1; step >= 0; step--) {
            top -= saved[top] > step ? 1 : 0;
            stepper.restore(top);
            stepThrough(step);
            stepper.stepBack(step);
        }
    }

    private void stepThrough(int last) {
        int next = saved[top];
        while (next < last) {
            int states = saved.length - top;
            for (int stop = next + stride(last + 1 - next, states); next < stop; next++) {
                stepper.step(next);
            }
            if (states > 1) {
                saved[++top] = next;
                stepper.save(top);
            }
        }
        stepper.step(last);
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
