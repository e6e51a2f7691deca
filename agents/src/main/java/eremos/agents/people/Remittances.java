package eremos.agents.people;

import eremos.agents.livelihood.HouseholdType;
import eremos.agents.livelihood.Livelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What households send to their home cells in one tick. The households there that have the stock share it equally. */
final class Remittances {
    private record Offer(Household sender, HouseholdType.Stock stock, double amount) {}

    private final List<Offer> offers = new ArrayList<>();

    /** Notes what a household sends after its step. It cannot send more than it has, unless the stock is signed. */
    void collect(Household household, HouseholdTick householdTick, double years) {
        for (int i = 0; i < householdTick.stocks; i++) {
            if (householdTick.sends(i) > 0) {
                HouseholdType.Stock stock = householdTick.type.stocks().get(i);
                double wanted = householdTick.sends(i) * years;
                offers.add(new Offer(
                        household, stock, stock.signed() ? wanted : Math.min(wanted, household.value(stock.place()))));
            }
        }
    }

    /** A sender keeps what nobody at home could take. */
    void deliver(List<Household> households, Livelihood livelihood, int cells) {
        Map<Integer, List<Offer>> byStock = offers.stream()
                .collect(Collectors.groupingBy(offer -> offer.stock().place()));
        byStock.forEach((place, sent) -> {
            boolean[] holds = new boolean[livelihood.types().size()];
            for (int type = 0; type < holds.length; type++) {
                holds[type] = livelihood.types().get(type).has(place);
            }
            List<Household> holders = households.stream()
                    .filter(household -> holds[household.type()] && household.members() > 0)
                    .toList();
            int[] sharers = new int[cells];
            holders.forEach(holder -> sharers[holder.cell()]++);
            double[] received = new double[cells];
            for (Offer offer : sent) {
                if (sharers[offer.sender().home()] > 0) {
                    offer.sender().set(place, offer.sender().value(place) - offer.amount());
                    received[offer.sender().home()] += offer.amount();
                }
            }
            holders.forEach(holder ->
                    holder.set(place, holder.value(place) + received[holder.cell()] / sharers[holder.cell()]));
        });
    }
}
