package eremos.gui.window;

import eremos.classroom.drawing.MapPortrayal;
import eremos.classroom.playback.ViewData;
import eremos.classroom.playback.ViewRequest;
import eremos.common.grid.Grid;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.WindowStyle;
import java.awt.BorderLayout;
import java.awt.Cursor;
import java.awt.Point;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import sim.display.Display2D;
import sim.portrayal.LocationWrapper;
import sim.util.Bag;

/** One future's map in MASON's display, which is inspected and painted with the mouse or the keys. */
final class MapView extends JPanel {
    private final LessonSession session;
    private final MapViewState mapState;
    private final Consumer<BitSet> paint;
    private final int side;
    private final Grid grid;
    private final MapPortrayal scene;
    private final Display2D display;
    private final Rectangle2D.Double bounds = new Rectangle2D.Double();
    private final BitSet stroke = new BitSet();
    private int cursor = -1;

    MapView(LessonSession session, MapViewState mapState, Consumer<BitSet> paint, int side) {
        super(new BorderLayout());
        this.session = session;
        this.mapState = mapState;
        this.paint = paint;
        this.side = side;
        grid = session.lesson().origin().grid();
        scene = new MapPortrayal(session.lesson().origin().scenario().setup(), WindowStyle.scale());
        display = bare(new Display2D(1, 1, scene));
        scene.portrayals().forEach(portrayal -> display.attach(portrayal, "", bounds));
        add(display);
        Components.named(this, side == 0 ? "Map" : "Map of the what-if").setFocusable(true);
        Mouse mouse = new Mouse();
        display.insideDisplay.addMouseListener(mouse);
        display.insideDisplay.addMouseMotionListener(mouse);
        bindKeys();
    }

    /** Takes away MASON's own buttons, frames and mouse handling, some of which need libraries that are not here. */
    private static Display2D bare(Display2D display) {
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
        Map.of("UP", new Point(0, -1), "DOWN", new Point(0, 1), "LEFT", new Point(-1, 0), "RIGHT", new Point(1, 0))
                .forEach((key, way) -> {
                    Components.bind(this, key, () -> point(cellAt(column() + way.x * pace(), row() + way.y * pace())));
                    Components.bind(this, "shift " + key, () -> point(cellAt(column() + way.x, row() + way.y)));
                });
        Components.bind(this, "ENTER", () -> {
            point(cellAt(column(), row()));
            stroke.or(mapState.under(grid, cursor));
            finish();
        });
        addFocusListener(new FocusListener() {
            @Override
            public void focusGained(FocusEvent event) {
                if (event.getCause().name().startsWith("TRAVERSAL")) {
                    point(cellAt(column(), row()));
                }
            }

            @Override
            public void focusLost(FocusEvent event) {
                point(-1);
            }
        });
    }

    /** An arrow key crosses a large map in about thirty presses. */
    private int pace() {
        return Math.max(1, Math.max(grid.columns(), grid.rows()) / 30);
    }

    private int column() {
        return cursor < 0 ? grid.columns() / 2 : cursor % grid.columns();
    }

    private int row() {
        return cursor < 0 ? grid.rows() / 2 : cursor / grid.columns();
    }

    private int cellAt(int column, int row) {
        return Math.max(0, Math.min(grid.rows() - 1, row)) * grid.columns()
                + Math.max(0, Math.min(grid.columns() - 1, column));
    }

    private int cellAt(Point2D at) {
        return cellAt((int) (at.getX() * grid.columns() / getWidth()), (int) (at.getY() * grid.rows() / getHeight()));
    }

    private void point(int cell) {
        cursor = cell;
        BitSet cells = cell < 0 ? new BitSet() : mapState.under(grid, cell);
        cells.or(stroke);
        scene.marks().outline(cells);
        repaint();
    }

    private void finish() {
        BitSet cells = (BitSet) stroke.clone();
        stroke.clear();
        point(cursor);
        if (cells.isEmpty()) {
            return;
        }
        if (mapState.brush() == MapViewState.Brush.INSPECT) {
            session.inspect(new ViewRequest.Selection(side, false, cells.nextSetBit(0)));
        } else {
            paint.accept(cells);
        }
    }

    private Optional<MapPortrayal.Dot> dotAt(Point at) {
        return Arrays.stream(display.objectsHitBy(at))
                .flatMap((Bag hits) -> Arrays.stream(hits.objs, 0, hits.numObjs))
                .map(hit -> ((LocationWrapper) hit).getObject())
                .filter(MapPortrayal.Dot.class::isInstance)
                .map(MapPortrayal.Dot.class::cast)
                .findFirst();
    }

    void show(ViewData view) {
        scene.show(view, side, mapState.choice());
        display.insideDisplay.setCursor(Cursor.getPredefinedCursor(
                mapState.brush() == MapViewState.Brush.INSPECT ? Cursor.HAND_CURSOR : Cursor.CROSSHAIR_CURSOR));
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
            point(cellAt(event.getPoint()));
        }

        @Override
        public void mouseExited(MouseEvent event) {
            point(-1);
        }

        @Override
        public void mousePressed(MouseEvent event) {
            requestFocusInWindow();
            last = event.getPoint();
            mouseDragged(event);
        }

        /** A quick hand leaves no gaps. */
        @Override
        public void mouseDragged(MouseEvent event) {
            if (mapState.brush() != MapViewState.Brush.INSPECT && SwingUtilities.isLeftMouseButton(event)) {
                int steps = 1 + (int) last.distance(event.getPoint());
                IntStream.rangeClosed(0, steps)
                        .map(step -> cellAt(new Point2D.Double(
                                last.x + (event.getX() - last.x) * (double) step / steps,
                                last.y + (event.getY() - last.y) * (double) step / steps)))
                        .distinct()
                        .forEach(cell -> stroke.or(mapState.under(grid, cell)));
            }
            last = event.getPoint();
            point(cellAt(last));
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            if (mapState.brush() == MapViewState.Brush.INSPECT) {
                Optional<MapPortrayal.Dot> dot = dotAt(event.getPoint());
                if (dot.isPresent()) {
                    session.inspect(
                            new ViewRequest.Selection(side, true, dot.get().household()));
                    return;
                }
                stroke.or(mapState.under(grid, cellAt(event.getPoint())));
            }
            finish();
        }
    }
}
