package eremos.land.adjoint;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BinomialCheckpointsTest {
    /** A stepper whose state is the number of its next step. */
    private static final class Counter implements BinomialCheckpoints.Stepper {
        final int[] places;
        final int steps;
        boolean returning;
        int next;
        int taken;
        int toUndo;

        Counter(int steps, int states) {
            places = new int[states];
            this.steps = steps;
            toUndo = steps;
        }

        @Override
        public void save(int place) {
            places[place] = next;
        }

        @Override
        public void restore(int place) {
            next = places[place];
        }

        @Override
        public void step(int step) {
            assertThat(step).isEqualTo(next++);
            // The way back begins by taking the last step again, since another grid may have used the solver since.
            taken += returning && toUndo == steps ? 0 : 1;
        }

        @Override
        public void stepBack(int step) {
            assertThat(step).isEqualTo(--toUndo).isEqualTo(next - 1);
        }
    }

    /** The fewest steps that can be taken besides those just before each is undone come from trying every split. */
    @Test
    void repeatsNoMoreStepsThanItMust() {
        int[][] fewest = new int[7][61];
        for (int states = 1; states < fewest.length; states++) {
            for (int steps = 1; steps < fewest[states].length; steps++) {
                fewest[states][steps] = steps * (steps - 1) / 2;
                for (int split = 1; states > 1 && split < steps; split++) {
                    fewest[states][steps] = Math.min(
                            fewest[states][steps], split + fewest[states - 1][steps - split] + fewest[states][split]);
                }
                Counter counter = new Counter(steps, states);
                BinomialCheckpoints checkpoints = new BinomialCheckpoints(counter, steps, states);
                checkpoints.forward();
                assertThat(counter.next).isEqualTo(steps);
                counter.returning = true;
                checkpoints.backward();
                assertThat(counter.toUndo).isZero();
                assertThat(counter.taken)
                        .as("%d steps, %d states", steps, states)
                        .isEqualTo(fewest[states][steps] + steps);
            }
        }
    }
}
