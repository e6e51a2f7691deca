package eremos.study.experiment;

import eremos.common.input.InputException;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of some equal shares of an experiment's runs.
 *
 * @param index from 1 to {@code count}
 */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    /** With this many replicates to a shard, sharing out whole replicates is even enough, and saves spin-ups. */
    private static final int REPLICATES_FOR_WHOLE_ONES = 8;

    /** Reads I/N. Job arrays count from 0 or from 1, so 0 means N. */
    public static Shard parse(String text, Object place) {
        Matcher parts = Pattern.compile("(\\d{1,7})/(\\d{1,7})").matcher(text.strip());
        int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        if (count == 0 || Integer.parseInt(parts.group(1)) > count) {
            throw new InputException(
                    place, "a shard is written I/N, with I from 1 to N, as in 3/10; but this is '" + text + "'.");
        }
        int index = Integer.parseInt(parts.group(1));
        return new Shard(index == 0 ? count : index, count);
    }

    /** The arms at a point stay together. */
    BitSet runs(RunOrder plan) {
        boolean whole = plan.replicates() >= REPLICATES_FOR_WHOLE_ONES * count || plan.replicates() % count == 0;
        int unit = plan.arms().size() * (whole ? plan.design().points() : 1);
        BitSet runs = new BitSet();
        for (long first = (index - 1L) * unit; first < plan.runs(); first += (long) count * unit) {
            runs.set((int) first, (int) first + unit);
        }
        return runs;
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
