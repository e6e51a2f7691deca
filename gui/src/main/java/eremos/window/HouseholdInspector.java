package eremos.window;

import eremos.drawing.Look;
import eremos.input.Numbers;
import eremos.people.Household;
import eremos.people.Livelihood;
import eremos.playback.Detail;
import eremos.playback.View;
import eremos.playback.Wish;
import eremos.report.Words;
import eremos.widgets.Facts;
import eremos.widgets.Parts;
import eremos.widgets.Stack;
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

    private final Studio studio;
    private final JLabel heading = Parts.label("", Look.STRONG, 14, Look.INK);
    private final JTextArea note = Parts.help("");
    private final Facts food = new Facts();
    private final Facts homes = new Facts();
    private final Stack present;

    HouseholdInspector(Studio studio) {
        this.studio = studio;
        present = new Stack(
                6,
                food.part(),
                Parts.row(
                        Parts.button(
                                "Its cell",
                                () -> go(
                                        household -> household
                                                .homes()
                                                .get(household.homes().size() - 1)
                                                .cell(),
                                        false)),
                        Parts.button("Next household", () -> go(Detail.OfHousehold::next, true))),
                Parts.label("Where it has lived", Look.STRONG, 13, Look.INK),
                homes.part());
        setLayout(new BorderLayout());
        add(new Stack(4, heading, note, present));
    }

    private void go(ToLongFunction<Detail.OfHousehold> id, boolean toHousehold) {
        Wish.Selection selection = studio.wish().selection();
        if (selection != null && studio.view().map(View::detail).orElse(null) instanceof Detail.OfHousehold household) {
            studio.inspect(new Wish.Selection(selection.side(), toHousehold, id.applyAsLong(household)));
        }
    }

    @Override
    public void updateInspector() {
        View view = studio.view().orElseThrow();
        Wish.Selection selection = view.wish().selection();
        if (selection == null) {
            return;
        }
        heading.setText("Household " + Numbers.grouped((double) selection.id()));
        heading.setForeground(view.forked() ? Look.of(selection.side()) : Look.INK);
        present.setVisible(view.detail() instanceof Detail.OfHousehold);
        if (!(view.detail() instanceof Detail.OfHousehold household)) {
            note.setText(
                    "It does not live here in " + Words.instant(view.year()) + ". It has left the region or died out,"
                            + " or is not yet founded. Drag the timeline to follow it.");
            return;
        }
        note.setText("It stands for " + Words.count(household.weight(), "household", "households") + " like it.");
        Livelihood life = household.livelihood();
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("Members", Integer.toString(household.members()));
        rows.put("Plants for each", Words.amount(life.x()) + " t");
        rows.put("Each needs", Words.amount(household.need()) + " t a year");
        rows.put("Aid for each", household.aid() > 0 ? Words.amount(household.aid()) + " t a year" : "none");
        rows.put("Need that is met", Words.percent(1 - life.shortfall()));
        rows.put(
                "Urge to leave",
                household.fenced()
                        ? "at once: it is fenced"
                        : Words.percent(Math.max(0, life.migrationRate())) + " a year");
        food.show(rows);
        Map<String, String> places = new LinkedHashMap<>();
        List<Detail.Home> all = household.homes();
        for (Detail.Home home : all.subList(Math.max(0, all.size() - MOST_HOMES), all.size())) {
            places.put(
                    "From " + Words.instant(home.since()),
                    home.cell() == Household.OUTSIDE
                            ? "outside the region"
                            : view.origin().grid().describe(home.cell()));
        }
        homes.show(places);
    }
}
