package eremos.agents.people;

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
 * cannot matter. {@link Households} then carries out the moves that it decided on.
 */
public final class Household implements Steppable {
    static final int USUAL_SIZE = 6;
    static final int LARGEST_SIZE = 12;

    /** Out-migration up to this yearly rate is ordinary; the rest is distress. */
    static final double ORDINARY_MIGRATION = 0.025;

    /** The cell of a household that has left the region. */
    public static final int OUTSIDE = -1;

    /** A place where a household has lived, and the stay before that. */
    public record Stay(int cell, double since, @Nullable Stay before) {}

    private final transient Households population;
    private final long id;
    private int members;
    private transient Stay stay;

    /** A copy of the stay's cell, which is read too often to be fetched from there. */
    private int cell;

    private boolean mover;

    // The last step's births and deaths. They are bytes so that a household fits in one cache line.
    byte born;
    byte died;
    byte starved;
    private transient @Nullable Departure departure;

    Household(Households population, long id, int members, int cell, double time) {
        this(population, id, members, new Stay(cell, time, null), false);
    }

    Household(Households population, long id, int members, Stay stay, boolean mover) {
        this.population = population;
        this.id = id;
        this.members = members;
        this.stay = stay;
        cell = stay.cell();
        this.mover = mover;
    }

    @Override
    public void step(SimState state) {
        TickInputs tick = population.tick();
        UniformRandomProvider random = RandomStreams.HOUSEHOLD.open(population.seed(), tick.number(), id);
        Livelihood here = population.livelihood(cell());
        double birth = tick.rules().birthRate() * tick.years();
        double death = here.deathRate() * tick.years();
        double deathOrFamine = death + here.famineRate() * tick.years();
        double urge = random.nextDouble();
        double choice = random.nextDouble();
        double lot = random.nextDouble();
        boolean passesBorder = random.nextDouble() < tick.rules().borderOpenness();
        int births = 0;
        int deaths = 0;
        int famines = 0;
        for (int member = 0; member < members; member++) {
            births += random.nextDouble() < birth ? 1 : 0;
            double fate = random.nextDouble();
            deaths += fate < deathOrFamine ? 1 : 0;
            famines += fate >= death && fate < deathOrFamine ? 1 : 0;
        }
        born = (byte) births;
        died = (byte) deaths;
        starved = (byte) famines;
        members += births - deaths;
        boolean fenced = tick.effects().isFenced(cell);
        double mobility = tick.rules().mobility();
        double chance =
                fenced ? (tick.triesToLeaveFence(cell) ? mobility : 0) : here.migrationRate() * mobility * tick.years();
        if (members > 0 && urge < chance) {
            boolean flees = fenced || urge >= ORDINARY_MIGRATION * mobility * tick.years();
            departure = new Departure(this, flees, choice, lot, passesBorder);
        }
    }

    /** Hands over its decision to leave, if its last step made one. */
    @Nullable
    Departure takeDeparture() {
        Departure decided = departure;
        departure = null;
        return decided;
    }

    void moveTo(int cell, double time) {
        mover |= cell() != OUTSIDE && cell != OUTSIDE;
        stay = new Stay(cell, time, stay);
        this.cell = cell;
    }

    /** Half of this household sets up on its own, and shares its history. */
    Household split(long newId) {
        Household half = new Household(population, newId, members / 2, stay, mover);
        members -= half.members;
        return half;
    }

    /** Whether it came to its cell from another in the region. */
    boolean isMover() {
        return mover;
    }

    Stay stay() {
        return stay;
    }

    double since() {
        return stay.since();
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
