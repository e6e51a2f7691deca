package eremos.gui.window;

import eremos.agents.people.Household;
import eremos.agents.people.Livelihood;
import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.playback.Inspection;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.common.text.Numbers;
import eremos.common.text.Phrasing;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.NameValuePanel;
import eremos.gui.widgets.VerticalPanel;
import java.awt.BorderLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import sim.portrayal.Inspector;

/** MASON's inspector for a household: its members, its food, and where it has lived. */
final class HouseholdInspector extends Inspector {
    private static final int MOST_HOMES = 40;

    private final LessonSession session;
    private final JLabel heading = Components.label("", DrawingStyle.STRONG, 14, DrawingStyle.INK);
    private final JTextArea note = Components.help("");
    private final NameValuePanel food = new NameValuePanel();
    private final NameValuePanel homes = new NameValuePanel();
    private final VerticalPanel present;

    HouseholdInspector(LessonSession session) {
        this.session = session;
        present = new VerticalPanel(
                6,
                food.part(),
                Components.row(
                        Components.button(
                                "Its cell",
                                () -> go(
                                        household -> household
                                                .homes()
                                                .get(household.homes().size() - 1)
                                                .cell(),
                                        false)),
                        Components.button("Next household", () -> go(Inspection.OfHousehold::next, true))),
                Components.label("Where it has lived", DrawingStyle.STRONG, 13, DrawingStyle.INK),
                homes.part());
        setLayout(new BorderLayout());
        add(new VerticalPanel(4, heading, note, present));
    }

    private void go(ToLongFunction<Inspection.OfHousehold> id, boolean toHousehold) {
        ViewRequest.Selection selection = session.request().selection();
        if (selection != null
                && session.view().map(ViewData::detail).orElse(null) instanceof Inspection.OfHousehold household) {
            session.inspect(new ViewRequest.Selection(selection.side(), toHousehold, id.applyAsLong(household)));
        }
    }

    @Override
    public void updateInspector() {
        ViewData view = session.view().orElseThrow();
        ViewRequest.Selection selection = view.request().selection();
        if (selection == null) {
            return;
        }
        heading.setText("Household " + Numbers.grouped((double) selection.id()));
        heading.setForeground(view.forked() ? DrawingStyle.of(selection.side()) : DrawingStyle.INK);
        present.setVisible(view.detail() instanceof Inspection.OfHousehold);
        if (!(view.detail() instanceof Inspection.OfHousehold household)) {
            note.setText("It does not live here in " + Phrasing.instant(view.year())
                    + ". It has left the region or died out,"
                    + " or is not yet founded. Drag the timeline to follow it.");
            return;
        }
        note.setText("It stands for " + Phrasing.count(household.weight(), "household", "households") + " like it.");
        Livelihood life = household.livelihood();
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("Members", Integer.toString(household.members()));
        rows.put("Plants for each", Phrasing.amount(life.x()) + " t");
        rows.put("Each needs", Phrasing.amount(life.need()) + " t a year");
        rows.put("Aid for each", life.aid() > 0 ? Phrasing.amount(life.aid()) + " t a year" : "none");
        rows.put("Need that is met", Phrasing.percent(1 - life.shortfall()));
        rows.put(
                "Urge to leave",
                household.fenced()
                        ? "at once: it is fenced"
                        : Phrasing.percent(Math.max(0, life.migrationRate())) + " a year");
        food.show(rows);
        Map<String, String> places = new LinkedHashMap<>();
        List<Inspection.Home> all = household.homes();
        for (Inspection.Home home : all.subList(Math.max(0, all.size() - MOST_HOMES), all.size())) {
            places.put(
                    "From " + Phrasing.instant(home.since()),
                    home.cell() == Household.OUTSIDE
                            ? "outside the region"
                            : view.origin().grid().describe(home.cell()));
        }
        homes.show(places);
    }
}
