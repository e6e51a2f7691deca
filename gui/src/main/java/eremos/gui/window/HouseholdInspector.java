package eremos.gui.window;

import eremos.agents.people.Household;
import eremos.agents.people.HouseholdRates;
import eremos.classroom.playback.Inspection;
import eremos.classroom.playback.ViewData;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NameValuePanel;
import eremos.gui.widgets.VerticalPanel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JTextArea;

/** Shows the selected household: its members, stocks and rates, where it has lived, and why it moved. */
final class HouseholdInspector extends VerticalPanel {
    private static final int MOST_HOMES = 40;

    private final JTextArea note = Components.help("");
    private final NameValuePanel state = new NameValuePanel();
    private final NameValuePanel homes = new NameValuePanel();
    private final JTextArea reasons = Components.help("");
    private final VerticalPanel details = new VerticalPanel(6, state);
    private int cell;
    private long next;

    HouseholdInspector(SelectionInspector.Link link) {
        super(4);
        details.add(Components.row(
                Components.button("Its cell", () -> link.select(false, cell)),
                Components.button("Next household", () -> link.select(true, next))));
        details.add(Components.heading("Where it has lived", 13));
        details.add(homes);
        details.add(Components.heading("Why it moved", 13));
        details.add(reasons);
        setParts(List.of(note, details));
    }

    void show(ViewData view) {
        details.setVisible(view.inspection() instanceof Inspection.OfHousehold);
        if (!(view.inspection() instanceof Inspection.OfHousehold household)) {
            note.setText("It does not live here in " + Phrasing.instant(view.time())
                    + ". It has left the region or died out, or is not yet founded. Drag the timeline to follow it.");
            return;
        }
        note.setText("It stands for " + Phrasing.count(household.weight(), "household", "households") + " like it.");
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("Type", household.type());
        rows.put("Members", Integer.toString(household.members()));
        household.values().forEach((name, value) -> rows.put(Phrasing.capitalised(name), Phrasing.amount(value)));
        HouseholdRates currentRates = household.currentRates();
        if (currentRates != null) {
            currentRates.reports().forEach((label, value) -> rows.put(label, Phrasing.amount(value)));
            currentRates
                    .moveRates()
                    .forEach((move, rate) -> rows.put("Rate of '" + move + "'", Phrasing.percent(rate) + " a year"));
        }
        state.show(rows);
        Grid grid = view.opened().grid();
        Map<String, String> places = new LinkedHashMap<>();
        List<String> why = new ArrayList<>();
        List<Household.Stay> all = household.homes();
        for (Household.Stay home : all.subList(Math.max(0, all.size() - MOST_HOMES), all.size())) {
            String place = home.cell() == Household.OUTSIDE ? "outside the region" : grid.describe(home.cell());
            places.put("From " + Phrasing.instant(home.since()), place);
            if (!household.why(home).isEmpty()) {
                why.add(Phrasing.instant(home.since()) + ". " + household.why(home));
            }
        }
        homes.show(places);
        reasons.setText(why.isEmpty() ? "No move is recorded." : String.join("\n", why));
        cell = all.get(all.size() - 1).cell();
        next = household.next();
    }
}
