package eremos.gui.window;

import eremos.classroom.drawing.ChartKind;
import eremos.classroom.drawing.MapPortrayal;
import eremos.classroom.playback.OpenedScenario;
import eremos.common.grid.Grid;
import eremos.common.text.Phrasing;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** What the user has chosen to see on the maps and the charts, and the brush that a click on the map applies. */
final class MapViewState {
    /** What a click or a stroke on the map does. */
    enum Brush {
        INSPECT,
        PLANT,
        CLEAR,
        FENCE,
        SETTLE;

        String title() {
            return Phrasing.capitalised(name().toLowerCase(Locale.ROOT));
        }

        /** Fences and settlers mean nothing where nobody lives. */
        static List<Brush> offered(OpenedScenario opened) {
            return opened.people().exist() ? List.of(values()) : List.of(INSPECT, PLANT, CLEAR);
        }
    }

    private final List<Runnable> listeners = new ArrayList<>();
    private MapPortrayal.Choice choice = MapPortrayal.Choice.USUAL;
    private List<ChartKind> charts;
    private Brush brush = Brush.INSPECT;
    private double radius;
    private boolean largeCharts;

    MapViewState(List<ChartKind> charts) {
        this.charts = charts;
    }

    /** The listener is called at once, and after every change. */
    void listen(Runnable listener) {
        listeners.add(listener);
        listener.run();
    }

    MapPortrayal.Choice choice() {
        return choice;
    }

    private void choose(int layer, boolean households, boolean moves) {
        choice = new MapPortrayal.Choice(layer, households, moves);
        listeners.forEach(Runnable::run);
    }

    void showLayer(int layer) {
        choose(layer, choice.households(), choice.moves());
    }

    void toggleHouseholds() {
        choose(choice.layer(), !choice.households(), choice.moves());
    }

    void toggleMoves() {
        choose(choice.layer(), choice.households(), !choice.moves());
    }

    List<ChartKind> charts() {
        return charts;
    }

    void toggle(ChartKind chart) {
        charts = charts.contains(chart)
                ? charts.stream().filter(other -> !other.equals(chart)).toList()
                : ChartKind.ALL.stream()
                        .filter(other -> other.equals(chart) || charts.contains(other))
                        .toList();
        listeners.forEach(Runnable::run);
    }

    boolean hasLargeCharts() {
        return largeCharts;
    }

    void toggleLargeCharts() {
        largeCharts = !largeCharts;
        listeners.forEach(Runnable::run);
    }

    Brush brush() {
        return brush;
    }

    void selectBrush(Brush other) {
        brush = other;
        listeners.forEach(Runnable::run);
    }

    boolean isInspecting() {
        return brush == Brush.INSPECT;
    }

    void setRadius(double cells) {
        radius = cells;
    }

    BitSet cellsUnderBrush(Grid grid, int cell) {
        double reach = isInspecting() ? 0 : radius;
        BitSet cells = new BitSet();
        for (int down = (int) -reach; down <= reach; down++) {
            for (int across = (int) -reach; across <= reach; across++) {
                int other = Math.hypot(down, across) <= reach + 0.3 ? grid.neighbour(cell, down, across) : -1;
                if (other >= 0) {
                    cells.set(other);
                }
            }
        }
        return cells;
    }
}
