package eremos.gui.window;

import eremos.classroom.drawing.ChartKind;
import eremos.classroom.drawing.MapPortrayal;
import eremos.common.grid.Grid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** How the map is shown, and what a click on it does. */
final class MapViewState {
    /** What a click or a stroke on the map does. */
    enum Brush {
        INSPECT,
        PLANT,
        CLEAR,
        FENCE,
        SETTLE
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

    /** The listener is called after every change. */
    void listen(Runnable listener) {
        listeners.add(listener);
    }

    MapPortrayal.Choice choice() {
        return choice;
    }

    void choose(MapPortrayal.Choice other) {
        choice = other;
        listeners.forEach(Runnable::run);
    }

    void showLayer(int layer) {
        choose(choice.withLayer(layer));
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

    void resizeCharts() {
        largeCharts = !largeCharts;
        listeners.forEach(Runnable::run);
    }

    Brush brush() {
        return brush;
    }

    void take(Brush other) {
        brush = other;
        listeners.forEach(Runnable::run);
    }

    /** In cells. */
    void setRadius(double cells) {
        radius = cells;
    }

    /** The cells of the landscape that the brush touches when it is on one. */
    BitSet under(Grid grid, int cell) {
        double reach = brush == Brush.INSPECT ? 0 : radius;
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
