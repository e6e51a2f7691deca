package eremos.agents.people;

import eremos.agents.livelihood.Formula;
import eremos.agents.livelihood.HouseholdType;
import eremos.agents.livelihood.Livelihood;
import eremos.agents.livelihood.MoveRule;
import eremos.agents.livelihood.Symbols;
import eremos.common.expression.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One household's part in a tick: the rates that its formulas gave, and what its step made of them. The households of a
 * type use the same object, one after another.
 */
final class HouseholdTick {
    private static final int FIRST_MOVE = 3;

    final HouseholdType type;
    final int moves;
    final int stocks;
    private final HouseholdFormulas formulas;
    private final boolean[] choosesByItself;
    private final long[] ids = new long[ColumnKernel.ROWS];
    private int row;

    int born;
    int died;
    int starved;

    @Nullable
    Departure departure;

    HouseholdTick(Livelihood livelihood, HouseholdType type) {
        this.type = type;
        moves = type.moves().size();
        stocks = type.stocks().size();
        List<Formula> all = new ArrayList<>(List.of(type.births(), type.deaths(), type.famineDeaths()));
        type.moves().forEach(move -> all.add(move.rate()));
        for (HouseholdType.Stock stock : type.stocks()) {
            Expr change = Expr.symbol(Symbols.TICK_YEARS).times(stock.rate().expr());
            all.add(stock.rate().with(Expr.symbol(stock.name()).plus(change)));
            all.add(stock.sends());
        }
        formulas = new HouseholdFormulas(livelihood, all);
        choosesByItself = new boolean[moves];
        for (int move = 0; move < moves; move++) {
            MoveRule.Search search = type.moves().get(move).search();
            choosesByItself[move] = search != null
                    && Stream.of(search.weight(), search.where(), search.room())
                            .flatMap(formula -> formula.expr().symbols().stream())
                            .anyMatch(livelihood::isOfHousehold);
        }
    }

    void prepare(HouseholdBatch batch, CellSnapshot now) {
        // In so short a loop the processor fetches many households from memory at once, and their steps find them in
        // its cache.
        for (int i = 0; i < batch.rows; i++) {
            ids[i] = batch.household(i).id();
        }
        formulas.run(batch, now);
    }

    /** Turns to one household of the prepared batch. */
    void begin(int batchRow) {
        row = batchRow;
        departure = null;
    }

    private double rate(int formula) {
        double value = formulas.value(formula, row);
        return value > 0 ? value : 0;
    }

    long id() {
        return ids[row];
    }

    double births() {
        return rate(0);
    }

    double deaths() {
        return rate(1);
    }

    double famineDeaths() {
        return rate(2);
    }

    /** Whether a household's own values enter its choice of a cell for a move. */
    boolean choosesByItself(int move) {
        return choosesByItself[move];
    }

    double moveRate(int move) {
        return rate(FIRST_MOVE + move);
    }

    /** One of the type's stocks after its Euler step. */
    double stockAfter(int stock) {
        return type.stocks().get(stock).bounded(formulas.value(FIRST_MOVE + moves + 2 * stock, row));
    }

    double sends(int stock) {
        return rate(FIRST_MOVE + moves + 2 * stock + 1);
    }
}
