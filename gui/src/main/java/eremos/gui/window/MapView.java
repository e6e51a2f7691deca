package eremos.gui.window;

import eremos.classroom.drawing.DrawingStyle;
import eremos.classroom.drawing.MapPortrayal;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.classroom.session.LessonSession;
import eremos.common.grid.Grid;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.WindowStyle;
import java.awt.BorderLayout;
import java.awt.Cursor;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import sim.display.Display2D;
import sim.portrayal.LocationWrapper;
import sim.util.Bag;

/** Shows one future's map in MASON's display, and lets the user inspect or paint it with the mouse or the keys. */
final class MapView extends JPanel {
    private static final int NOWHERE = -1;
    private static final Map<String, Point> ARROWS =
            Map.of("UP", new Point(0, -1), "DOWN", new Point(0, 1), "LEFT", new Point(-1, 0), "RIGHT", new Point(1, 0));

    private final LessonSession session;
    private final MapViewState mapState;
    private final BrushPanel brushes;
    private final int side;
    private final Grid grid;
    private final MapPortrayal portrayal;
    private final Display2D display;
    private final Rectangle2D.Double bounds = new Rectangle2D.Double();
    private final BitSet stroke = new BitSet();
    private int cursor = NOWHERE;

    MapView(LessonSession session, MapViewState mapState, BrushPanel brushes, int side) {
        super(new BorderLayout());
        this.session = session;
        this.mapState = mapState;
        this.brushes = brushes;
        this.side = side;
        grid = session.opened().grid();
        portrayal = new MapPortrayal(session.opened().scenario(), WindowStyle.scale());
        display = withoutControls(new Display2D(1, 1, portrayal));
        portrayal.portrayals().forEach(layer -> display.attach(layer, "", bounds));
        add(display);
        Components.named(this, side == 0 ? "Map" : "Map of the what-if").setFocusable(true);
        Mouse mouse = new Mouse();
        display.insideDisplay.addMouseListener(mouse);
        display.insideDisplay.addMouseMotionListener(mouse);
        bindKeys();
    }

    /** Takes away MASON's own buttons, frames and mouse handling, some of which need libraries that are not here. */
    private static Display2D withoutControls(Display2D display) {
        display.remove(display.header);
        display.optionPane.dispose();
        display.skipFrame.dispose();
        display.insideDisplay.setToolTipText(null);
        display.removeListeners();
        display.display.setVerticalScrollBarPolicy(JScrollPane.VERTICAL_SCROLLBAR_NEVER);
        display.display.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
        display.display.setBorder(BorderFactory.createEmptyBorder());
        display.setClipping(false);
        display.setOffset(0, 0);
        return display;
    }

    private void bindKeys() {
        // An arrow key crosses a large map in about thirty presses. With Shift, it moves by one cell.
        int cells = Math.max(1, Math.max(grid.columns(), grid.rows()) / 30);
        ARROWS.forEach((key, way) -> {
            Components.bind(this, key, () -> moveCursorBy(way.x * cells, way.y * cells));
            Components.bind(this, "shift " + key, () -> moveCursorBy(way.x, way.y));
        });
        Components.bind(this, "ENTER", () -> {
            moveCursorBy(0, 0);
            if (mapState.isInspecting()) {
                inspectCell(cursor);
            } else {
                stroke.or(brushes.cellsUnder(cursor));
                paintStroke();
            }
        });
        Components.onFocusChange(this, event -> {
            if (event.getID() == FocusEvent.FOCUS_LOST) {
                moveCursorTo(NOWHERE);
            } else if (event.getCause().name().startsWith("TRAVERSAL")) {
                moveCursorBy(0, 0);
            }
        });
    }

    /** A cursor that is not shown starts in the middle. */
    private void moveCursorBy(int across, int down) {
        int from = cursor == NOWHERE ? cellAt(grid.columns() / 2, grid.rows() / 2) : cursor;
        moveCursorTo(cellAt(from % grid.columns() + across, from / grid.columns() + down));
    }

    private int cellAt(int column, int row) {
        return Math.max(0, Math.min(grid.rows() - 1, row)) * grid.columns()
                + Math.max(0, Math.min(grid.columns() - 1, column));
    }

    private int cellAt(Point2D at) {
        return cellAt((int) (at.getX() * grid.columns() / getWidth()), (int) (at.getY() * grid.rows() / getHeight()));
    }

    private void moveCursorTo(int cell) {
        cursor = cell;
        BitSet cells = cell == NOWHERE ? new BitSet() : brushes.cellsUnder(cell);
        cells.or(stroke);
        portrayal.overlays().outline(cells);
        repaint();
    }

    private void paintStroke() {
        BitSet cells = (BitSet) stroke.clone();
        stroke.clear();
        moveCursorTo(cursor);
        if (!cells.isEmpty()) {
            brushes.paintCells(cells);
        }
    }

    private void inspectCell(int cell) {
        if (grid.isInside(cell)) {
            session.inspect(new ViewRequest.Selection(side, false, cell));
        }
    }

    /** Inspects the household whose dot is there, or else the cell. */
    private void inspectAt(Point at) {
        for (Bag hits : display.objectsHitBy(at)) {
            for (Object hit : hits) {
                if (((LocationWrapper) hit).getObject() instanceof MapPortrayal.Dot dot) {
                    session.inspect(new ViewRequest.Selection(side, true, dot.household()));
                    return;
                }
            }
        }
        inspectCell(cellAt(at));
    }

    /** Draws the coordinates around it, on its parent's graphics, whose unit is a point. */
    void paintCoordinates(Graphics2D graphics) {
        float scale = WindowStyle.scale();
        portrayal
                .overlays()
                .frame(getWidth() / scale, getHeight() / scale)
                .drawCoordinates(DrawingStyle.canvas(graphics).at(getX() / scale, getY() / scale), side == 0, true);
    }

    void show(ViewData view) {
        portrayal.show(view, side, mapState.choice());
        display.insideDisplay.setCursor(
                Cursor.getPredefinedCursor(mapState.isInspecting() ? Cursor.HAND_CURSOR : Cursor.CROSSHAIR_CURSOR));
        repaint();
    }

    @Override
    public void doLayout() {
        bounds.setRect(0, 0, getWidth(), getHeight());
        display.insideDisplay.width = getWidth();
        display.insideDisplay.height = getHeight();
        display.insideDisplay.invalidate();
        super.doLayout();
    }

    private final class Mouse extends MouseAdapter {
        private Point last = new Point();

        @Override
        public void mouseMoved(MouseEvent event) {
            moveCursorTo(cellAt(event.getPoint()));
        }

        @Override
        public void mouseExited(MouseEvent event) {
            moveCursorTo(NOWHERE);
        }

        @Override
        public void mousePressed(MouseEvent event) {
            requestFocusInWindow();
            last = event.getPoint();
            mouseDragged(event);
        }

        /** Paints along the whole line from the last position, so that a quick drag leaves no gaps. */
        @Override
        public void mouseDragged(MouseEvent event) {
            if (!mapState.isInspecting() && SwingUtilities.isLeftMouseButton(event)) {
                int steps = 1 + (int) last.distance(event.getPoint());
                IntStream.rangeClosed(0, steps)
                        .map(step -> cellAt(new Point2D.Double(
                                last.x + (event.getX() - last.x) * (double) step / steps,
                                last.y + (event.getY() - last.y) * (double) step / steps)))
                        .distinct()
                        .forEach(cell -> stroke.or(brushes.cellsUnder(cell)));
            }
            last = event.getPoint();
            moveCursorTo(cellAt(last));
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            if (mapState.isInspecting()) {
                inspectAt(event.getPoint());
            } else {
                paintStroke();
            }
        }
    }
}
