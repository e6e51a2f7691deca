package eremos.agents.people;

import eremos.agents.livelihood.HouseholdType;
import eremos.common.random.RandomStreams;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import sim.engine.SimState;
import sim.engine.Steppable;

/**
 * A household agent. Its step changes only itself, and draws from a random stream of its own, so the order of agents
 * cannot matter. {@link Migration} then carries out the move that it decided on.
 */
public final class Household implements Steppable {
    /** The cell of a household that has left the region. */
    public static final int OUTSIDE = -1;

    /**
     * A part of a household's life that began with its founding or with a move, and the stay before that.
     *
     * @param move the name of that move; empty at the founding, and where an old checkpoint does not say
     * @param rate the yearly rate at which the household was then setting out; NaN if it did not decide to
     */
    public record Stay(
            int cell,
            double since,
            String move,
            float rate,
            @Nullable Stay before) {}

    private final transient Households population;
    private final long id;
    private int members;
    private transient Stay stay;

    /** A copy of the stay's cell, which is read too often to be fetched from there. */
    private int cell;

    private int home;
    private byte type;
    private boolean mover;

    /** In the order of the livelihood's variables, with 0 for those that its type lacks. */
    private final double[] values;

    Household(
            Households population,
            long id,
            int type,
            int members,
            Stay stay,
            int home,
            boolean mover,
            double[] values) {
        this.population = population;
        this.id = id;
        this.type = (byte) type;
        this.members = members;
        this.stay = stay;
        cell = stay.cell();
        this.home = home;
        this.mover = mover;
        this.values = values;
    }

    @Override
    public void step(SimState state) {
        TickInputs tick = population.tick();
        HouseholdTick householdTick = population.householdTick();
        UniformRandomProvider random = RandomStreams.HOUSEHOLD.open(population.seed, tick.number(), householdTick.id());
        long birth = limit(householdTick.births() * tick.years());
        long death = limit(householdTick.deaths() * tick.years());
        long deathOrFamine = limit(householdTick.deaths() * tick.years() + householdTick.famineDeaths() * tick.years());
        double urge = random.nextDouble();
        double choice = random.nextDouble();
        double lot = random.nextDouble();
        boolean passesBorder = random.nextDouble() < tick.rules().borderOpenness();
        int births = 0;
        int deaths = 0;
        int famines = 0;
        for (int member = 0; member < members; member++) {
            births += below(random.nextLong(), birth);
            long fate = random.nextLong();
            deaths += below(fate, deathOrFamine);
            famines += below(fate, deathOrFamine) - below(fate, death);
        }
        householdTick.born = births;
        householdTick.died = deaths;
        householdTick.starved = famines;
        int move = members + births > deaths ? pickMove(householdTick, urge, tick.years()) : -1;
        if (move >= 0) {
            Household before = householdTick.choosesByItself(move) ? copy(id) : this;
            householdTick.departure = new Departure(
                    this,
                    before,
                    householdTick.type.moves().get(move),
                    householdTick.moveRate(move),
                    choice,
                    lot,
                    passesBorder);
        }
        members += births - deaths;
        for (int stock = 0; stock < householdTick.stocks; stock++) {
            values[householdTick.type.stocks().get(stock).place()] = householdTick.stockAfter(stock);
        }
    }

    /** How many of the 2^53 values of a uniform number lie below a chance. */
    private static long limit(double chance) {
        return (long) Math.ceil((chance < 1 ? chance : 1) * 0x1p53);
    }

    /** 1 if the uniform number in the upper 53 of some random bits is below a {@link #limit}, else 0. It needs no branch. */
    private static int below(long bits, long limit) {
        return (int) (((bits >>> 11) - limit) >>> 63);
    }

    /** The move that a uniform number picks, or -1. Chances that add up to more than 1 are scaled down alike. */
    private static int pickMove(HouseholdTick householdTick, double uniform, double years) {
        double all = 0;
        for (int move = 0; move < householdTick.moves; move++) {
            all += householdTick.moveRate(move) * years;
        }
        double point = all > 1 ? uniform * all : uniform;
        double passed = 0;
        for (int move = 0; move < householdTick.moves && point < all; move++) {
            passed += householdTick.moveRate(move) * years;
            if (point < passed) {
                return move;
            }
        }
        return -1;
    }

    private Household copy(long copyId) {
        return new Household(
                population, copyId, type, members, stay, home, mover, values.length == 0 ? values : values.clone());
    }

    void moveTo(int to, double time, String move, double rate) {
        mover |= cell != OUTSIDE && to != OUTSIDE && to != cell;
        stay = new Stay(to, time, move, (float) rate, stay);
        cell = to;
    }

    void makeHomeHere() {
        home = cell;
    }

    void setType(int other) {
        type = (byte) other;
    }

    void set(int place, double value) {
        values[place] = value;
    }

    /** Half of this household sets up on its own, with the same history and traits, and its share of the stocks. */
    Household split(long newId) {
        Household half = copy(newId);
        half.members = members / 2;
        for (HouseholdType.Stock stock : rules().stocks()) {
            if (!stock.copied()) {
                double whole = values[stock.place()];
                // The larger part is rounded, and the smaller is then an exact difference, so the two add up to the
                // whole.
                values[stock.place()] = whole * ((double) (members - half.members) / members);
                half.values[stock.place()] = whole - values[stock.place()];
            }
        }
        members -= half.members;
        return half;
    }

    /** Whether it has ever gone from one cell of the region to another. */
    boolean isMover() {
        return mover;
    }

    /** Its present stay. */
    public Stay stay() {
        return stay;
    }

    /** When it came to its cell. A change of type alone does not count. */
    double since() {
        Stay first = stay;
        for (Stay at = stay; at != null && at.cell() == cell; at = at.before()) {
            first = at;
        }
        return first.since();
    }

    /** How messages name it. */
    String describe() {
        return "household " + id + " (" + rules().name() + ", in the cell at " + population.grid.describe(cell) + ")";
    }

    /** Its type's position in the livelihood. */
    int type() {
        return type;
    }

    public HouseholdType rules() {
        return population.livelihood().types().get(type);
    }

    /** The trait or stock at a position among the livelihood's variables. */
    public double value(int place) {
        return values[place];
    }

    public long id() {
        return id;
    }

    public int members() {
        return members;
    }

    public int cell() {
        return cell;
    }

    /** The cell in which it was founded, or to which it was resettled. */
    public int home() {
        return home;
    }

    /** Where it has lived, oldest first. */
    public List<Stay> history() {
        List<Stay> stays = new ArrayList<>();
        for (Stay at = stay; at != null; at = at.before()) {
            stays.add(at);
        }
        Collections.reverse(stays);
        return stays;
    }
}
