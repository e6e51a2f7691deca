package eremos.agents.people;
import java.util.List;
import java.util.function.Consumer;
import java.util.Arrays;

/** Some households of one type, few enough for one run of a {@link ColumnKernel}. */
final class Batch {
    final int type;

    /** By row, each household's place in the list, and its cell. */
    final int[] places = new int[ColumnKernel.ROWS];

    final int[] cells = new int[ColumnKernel.ROWS];
    int rows;
    private final List<Household> list;

    Batch(int type, List<Household> list) {
        this.type = type;
        this.list = list;
    }

    /** Hands over all households of a list, batch by batch. The order depends on nothing but the list. */
    static void forEach(List<Household> list, int types, Consumer<Batch> work) {
        Batch[] batches = new Batch[types];
        Arrays.setAll(batches, type -> new Batch(type, list));
        for (int place = 0; place < list.size(); place++) {
            Household household = list.get(place);
            Batch batch = batches[household.type()];
            batch.places[batch.rows] = place;
            batch.cells[batch.rows++] = household.cell();
            if (batch.rows == ColumnKernel.ROWS) {
                work.accept(batch);
                batch.rows = 0;
            }
        }
        Arrays.stream(batches).filter(batch -> batch.rows > 0).forEach(work);
    }

    Household household(int row) {
        return list.get(places[row]);
    }
}
