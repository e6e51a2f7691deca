package eremos.gui.window;

import eremos.agents.people.Household;
import eremos.agents.people.Livelihood;
import eremos.classroom.playback.Inspection;
import eremos.classroom.playback.ViewData;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NameValuePanel;
import eremos.gui.widgets.VerticalPanel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.swing.JTextArea;

/** Shows the selected household: its members, its food, and where it has lived. */
final class HouseholdInspector extends VerticalPanel {
    private static final int MOST_HOMES = 40;

    private final JTextArea note = Components.help("");
    private final NameValuePanel food = new NameValuePanel();
    private final NameValuePanel homes = new NameValuePanel();
    private final VerticalPanel details = new VerticalPanel(6, food);
    private int cell;
    private long next;

    HouseholdInspector(SelectionInspector.Link link) {
        super(4);
        details.add(Components.row(
                Components.button("Its cell", () -> link.select(false, cell)),
                Components.button("Next household", () -> link.select(true, next))));
        details.add(Components.heading("Where it has lived", 13));
        details.add(homes);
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
        Livelihood life = household.livelihood();
        String leaving = Phrasing.percent(Math.max(0, life.migrationRate())) + " a year";
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("Members", Integer.toString(household.members()));
        rows.put("Biomass per person", Phrasing.amount(life.x()) + " t");
        rows.put("Need per person", Phrasing.amount(life.need()) + " t a year");
        rows.put("Aid per person", life.aid() > 0 ? Phrasing.amount(life.aid()) + " t a year" : "none");
        rows.put("Share of need met", Phrasing.percent(1 - life.shortfall()));
        rows.put("Rate of leaving", household.fenced() ? "at once: it is fenced" : leaving);
        food.show(rows);
        Grid grid = view.opened().grid();
        Map<String, String> places = new LinkedHashMap<>();
        List<Household.Stay> all = household.homes();
        for (Household.Stay home : all.subList(Math.max(0, all.size() - MOST_HOMES), all.size())) {
            String place = home.cell() == Household.OUTSIDE ? "outside the region" : grid.describe(home.cell());
            places.put("From " + Phrasing.instant(home.since()), place);
        }
        homes.show(places);
        cell = all.get(all.size() - 1).cell();
        next = household.next();
    }
}
