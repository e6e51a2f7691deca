package eremos.window;

import eremos.drawing.Key;
import eremos.drawing.Look;
import eremos.drawing.Scene;
import eremos.people.Settlement;
import eremos.playback.MapLayer;
import eremos.playback.Sentences;
import eremos.playback.View;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.jspecify.annotations.Nullable;

/** The map of each future, with the legend, the choice of layer, and the state in a sentence. */
final class MapPanel extends JPanel {
    private static final int MARGIN = 12;
    private static final int HEADING = 30;
    private static final int LEGEND = 38;

    private final Studio studio;
    private final Easel easel;
    private final Consumer<BitSet> paint;
    private final List<MapView> maps = new ArrayList<>();
    private final JComboBox<String> layers;
    private final JTextArea sentence = Parts.named(Parts.prose("", Look.TEXT, 15, Look.INK), "Summary");
    private @Nullable View shown;
    private int legendLeft;

    MapPanel(Studio studio, Easel easel, Consumer<BitSet> paint) {
        super(null);
        this.studio = studio;
        this.easel = easel;
        this.paint = paint;
        setBackground(Color.WHITE);
        layers = new JComboBox<>(MapLayer.of(studio.lesson().origin().scenario().setup()).stream()
                .map(MapLayer::title)
                .toArray(String[]::new));
        layers.setMaximumRowCount(20);
        layers.setFont(Skin.font(Look.TEXT, 13));
        layers.addActionListener(event -> {
            if (layers.getSelectedIndex() != easel.choice().layer()) {
                easel.showLayer(layers.getSelectedIndex());
            }
        });
        maps.add(new MapView(studio, easel, paint, 0));
        List.of(maps.get(0), Parts.named(Parts.quiet(layers), "Layer"), sentence)
                .forEach(this::add);
        studio.listen(this::follow);
        easel.listen(() -> {
            layers.setSelectedIndex(easel.choice().layer());
            studio.view().ifPresent(this::show);
        });
    }

    @SuppressWarnings("ReferenceEquality") // Each view is made once, and comparing two would compare whole runs.
    private void follow() {
        if (studio.view().isEmpty()) {
            repaint();
        } else if (studio.view().get() != shown) {
            show(studio.view().get());
        }
    }

    private void show(View view) {
        boolean rearranged = shown == null || shown.forked() != view.forked();
        shown = view;
        if (view.courses().size() > maps.size()) {
            maps.add(new MapView(studio, easel, paint, 1));
            add(maps.get(1));
        }
        maps.subList(0, view.courses().size()).forEach(map -> map.show(view));
        sentence.setText(Sentences.summary(view));
        if (rearranged) {
            revalidate();
        }
        repaint();
    }

    void focusMap() {
        maps.get(shown == null ? 0 : shown.courses().size() - 1).requestFocusInWindow();
    }

    private int count() {
        return shown == null ? 0 : shown.courses().size();
    }

    /** The height of all but the maps. */
    private int trimmings(int width) {
        int lines = (count() < 2 ? 1 : isPeopled() ? 3 : 2) + (width < Skin.px(720) ? 1 : 0);
        return Skin.px(HEADING + LEGEND + 8)
                + lines * sentence.getFontMetrics(sentence.getFont()).getHeight();
    }

    private Rectangle mapSize(int width, int height) {
        int across = Math.max(1, count());
        return Scene.fit(studio.lesson().origin().grid(), (width - Skin.px(MARGIN) * (across + 1.0)) / across, height)
                .getBounds();
    }

    /** More height than this would not make the maps any larger. */
    int usefulHeight(int width) {
        return mapSize(width, Short.MAX_VALUE).height + trimmings(width) + Skin.px(8);
    }

    @Override
    public void doLayout() {
        int count = count();
        int margin = Skin.px(MARGIN);
        int inner = getWidth() - 2 * margin;
        int room = getHeight() - trimmings(getWidth());
        Rectangle size = mapSize(getWidth(), room);
        int pitch = Math.max(size.width, Math.min(Skin.px(210), inner / 2)) + margin;
        int left = (getWidth() - Math.max(1, count) * pitch + margin) / 2;
        int top = Skin.px(HEADING) + Math.max(0, room - size.height) / 2;
        for (int side = 0; side < maps.size(); side++) {
            maps.get(side).setVisible(side < count);
            maps.get(side).setBounds(left + side * pitch, top, size.width, size.height);
        }
        // What lies under the maps lines up with their left edge, where it has the room.
        int x = Math.max(margin, Math.min(left, getWidth() - margin - Skin.px(count < 2 && !isPeopled() ? 560 : 680)));
        Dimension box = layers.getPreferredSize();
        int middle = top + size.height + Skin.px(LEGEND / 2.0 + 1);
        layers.setVisible(count > 0);
        layers.setBounds(x, middle - box.height / 2, Math.min(box.width, Skin.px(190)), box.height);
        legendLeft = x + layers.getWidth() + margin;
        int words = top + size.height + Skin.px(LEGEND + 2);
        sentence.setBounds(x + Skin.px(2), words, getWidth() - margin - x, getHeight() - words);
    }

    private boolean isPeopled() {
        return studio.lesson().origin().people() != Settlement.Kind.NONE;
    }

    @Override
    protected void paintComponent(Graphics given) {
        super.paintComponent(given);
        Graphics2D graphics = Skin.inPoints(given);
        float scale = Skin.scale();
        if (shown == null) {
            String words = studio.excuse();
            Look.write(graphics, words, getWidth() / scale / 2 - 95, getHeight() / scale / 2, Look.TEXT, Look.MUTED);
        } else {
            for (int side = 0; side < shown.courses().size(); side++) {
                Rectangle map = maps.get(side).getBounds();
                Key.heading(
                        graphics,
                        shown,
                        side,
                        layers.getItemAt(easel.choice().layer()),
                        new Rectangle2D.Double(map.x / scale, map.y / scale, map.width / scale, map.height / scale));
            }
            Key.legend(
                    graphics,
                    shown,
                    easel.choice(),
                    legendLeft / scale,
                    (float) layers.getBounds().getCenterY() / scale);
        }
        graphics.dispose();
    }
}
