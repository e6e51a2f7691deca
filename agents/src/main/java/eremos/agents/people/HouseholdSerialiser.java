package eremos.agents.people;

import eremos.agents.people.Household.Stay;
import eremos.common.grid.CellValues;
import eremos.common.state.SavedState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Saves and restores households. A history of stays that several share is stored once, and is shared again afterwards. */
final class HouseholdSerialiser {
    private static final List<String> COLUMNS = List.of("id", "members", "mover", "stay", "type", "home");

    private HouseholdSerialiser() {}

    static void save(List<Household> households, List<String> variables, SavedState out) {
        // Fetching a household from memory costs more than all else here, so each is visited only once.
        IdentityHashMap<Stay, Integer> numbers = new IdentityHashMap<>(2 * households.size());
        Map<String, Integer> moveNumbers = new LinkedHashMap<>();
        LongStream.Builder cells = LongStream.builder();
        DoubleStream.Builder since = DoubleStream.builder();
        LongStream.Builder moves = LongStream.builder();
        DoubleStream.Builder rates = DoubleStream.builder();
        LongStream.Builder before = LongStream.builder();
        long[][] columns = new long[COLUMNS.size()][households.size()];
        double[][] values = new double[variables.size()][households.size()];
        Deque<Stay> unsaved = new ArrayDeque<>();
        for (int i = 0; i < households.size(); i++) {
            Household household = households.get(i);
            Stay stay = household.stay();
            for (; stay != null && !numbers.containsKey(stay); stay = stay.before()) {
                unsaved.push(stay);
            }
            int latest = stay == null ? -1 : numbers.getOrDefault(stay, -1);
            while (!unsaved.isEmpty()) {
                Stay next = unsaved.pop();
                cells.add(next.cell());
                since.add(next.since());
                moves.add(moveNumbers.computeIfAbsent(next.move(), name -> moveNumbers.size()));
                rates.add(next.rate());
                before.add(latest);
                latest = numbers.size();
                numbers.put(next, latest);
            }
            long[] row = {
                household.id(),
                household.members(),
                household.isMover() ? 1 : 0,
                latest,
                household.type(),
                household.home()
            };
            for (int column = 0; column < row.length; column++) {
                columns[column][i] = row[column];
            }
            for (int place = 0; place < values.length; place++) {
                values[place][i] = household.value(place);
            }
        }
        out.putCounts("stay_cell", cells.build().toArray())
                .putNumbers("stay_since", since.build().toArray());
        out.putCounts("stay_before", before.build().toArray())
                .putNumbers("stay_rate", rates.build().toArray());
        out.putCounts("stay_move", moves.build().toArray()).put("move_names", String.join(",", moveNumbers.keySet()));
        COLUMNS.forEach(name -> out.putCounts(name, columns[COLUMNS.indexOf(name)]));
        variables.forEach(name -> out.putNumbers("values/" + name, values[variables.indexOf(name)]));
    }

    /** In a checkpoint without types, all are of the first type, and a household's home is where it first lived. */
    static List<Household> restore(Households population, SavedState in) {
        Stay[] stays = stays(in);
        long[] ids = in.counts("id");
        long[] members = in.counts("members");
        long[] movers = in.counts("mover");
        long[] stay = in.counts("stay");
        long[] types = in.has("type") ? in.counts("type") : new long[ids.length];
        long[] homes = in.has("home")
                ? in.counts("home")
                : Arrays.stream(stay).map(last -> firstCell(stays[(int) last])).toArray();
        double[][] values = population.livelihood().variables().stream()
                .map(name -> in.numbers("values/" + name))
                .toArray(double[][]::new);
        List<Household> households = new ArrayList<>();
        double[] none = {};
        for (int i = 0; i < ids.length; i++) {
            double[] own = values.length == 0 ? none : new double[values.length];
            for (int place = 0; place < own.length; place++) {
                own[place] = values[place][i];
            }
            households.add(new Household(
                    population,
                    ids[i],
                    (int) types[i],
                    (int) members[i],
                    stays[(int) stay[i]],
                    (int) homes[i],
                    movers[i] > 0,
                    own));
        }
        return households;
    }

    private static Stay[] stays(SavedState in) {
        long[] cells = in.counts("stay_cell");
        double[] since = in.numbers("stay_since");
        long[] before = in.counts("stay_before");
        boolean explained = in.has("stay_move");
        String[] names = (explained ? in.text("move_names") : "").split(",", -1);
        long[] moves = explained ? in.counts("stay_move") : new long[cells.length];
        double[] rates = explained ? in.numbers("stay_rate") : CellValues.of(Double.NaN);
        Stay[] stays = new Stay[cells.length];
        for (int i = 0; i < stays.length; i++) {
            Stay earlier = before[i] < 0 ? null : stays[(int) before[i]];
            stays[i] =
                    new Stay((int) cells[i], since[i], names[(int) moves[i]], (float) CellValues.at(rates, i), earlier);
        }
        return stays;
    }

    private static int firstCell(Stay last) {
        int cell = last.cell();
        for (Stay at = last; at != null; at = at.before()) {
            cell = at.cell();
        }
        return cell;
    }
}
