package eremos.gui.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.classroom.drawing.DrawingStyle;
import eremos.common.input.InputFile;
import eremos.common.input.Value;
import eremos.common.input.YamlParser;
import eremos.gui.widgets.Components;
import eremos.gui.widgets.VerticalPanel;
import eremos.gui.widgets.WindowStyle;
import eremos.report.chart.ColourRamp;
import eremos.study.scenario.BuiltIns;
import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;

/** The built-in lessons and scenarios, each with a picture and a sentence. */
final class StartPage extends JPanel {
    private static final int CARD = 236;
    private static final int GAP = 16;

    private final Consumer<InputFile> open;

    StartPage(Consumer<InputFile> open, Runnable chooseFile) {
        super(new BorderLayout());
        this.open = open;
        JComponent heading = Components.spread(
                new VerticalPanel(
                        0,
                        Components.label("Eremos", DrawingStyle.STRONG, 30, DrawingStyle.INK),
                        Components.label(
                                "Watch a dryland live, go back to a year, change one decision, and see both futures.",
                                DrawingStyle.TEXT,
                                16,
                                DrawingStyle.MUTED)),
                Components.row(
                        Components.filled(Components.button("Open your own…", chooseFile), DrawingStyle.ACTUAL)));
        add(Components.scrolling(new VerticalPanel(
                        10,
                        heading,
                        title("Lessons: predict, try and explain"),
                        cards(BuiltIns.LESSONS),
                        title("Scenarios to explore"),
                        cards(BuiltIns.SCENARIOS))
                .within(Components.margin(18, 40, 28))));
    }

    private static JLabel title(String words) {
        JLabel label = Components.label(words, DrawingStyle.STRONG, 18, DrawingStyle.INK);
        label.setBorder(Components.margin(10, 0, 0));
        return label;
    }

    private JComponent cards(BuiltIns kind) {
        JPanel grid = new JPanel(new GridLayout(0, 5, WindowStyle.px(GAP), WindowStyle.px(GAP))) {
            /** As many across as fit, all as high as the highest. */
            @Override
            public void doLayout() {
                ((GridLayout) getLayout())
                        .setColumns(Math.max(1, (getWidth() + WindowStyle.px(GAP)) / WindowStyle.px(CARD + GAP)));
                super.doLayout();
                Arrays.stream(getComponents()).forEach(Component::doLayout);
                invalidate();
            }
        };
        kind.names().forEach(name -> grid.add(new Card(name, kind.source(name))));
        return grid;
    }

    private final class Card extends JButton {
        private static final int PICTURE = 118;

        private final Optional<BufferedImage> picture;
        private final VerticalPanel words;

        Card(String name, InputFile file) {
            Value document = new Value(YamlParser.read(file), "");
            String title = document.peek("title").map(Value::text).orElse(name);
            String about = document.peek("about").map(Value::text).orElse("").strip();
            picture = picture(InputFile.builtIn("pictures/" + name + ".png"));
            words = new VerticalPanel(
                            4,
                            Components.prose(title, DrawingStyle.STRONG, 15, DrawingStyle.INK),
                            Components.prose(
                                    about.replaceFirst("(?s)(?<=[.?])\\s+\\p{Lu}.*", ""),
                                    DrawingStyle.TEXT,
                                    13,
                                    DrawingStyle.MUTED))
                    .within(Components.margin(PICTURE + 10, 11, 12));
            Components.named(Components.quiet(this), title).setLayout(null);
            putClientProperty(FlatClientProperties.STYLE, "arc: 12; focusWidth: 2; borderColor: #DDDAD2");
            setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
            add(words);
            addActionListener(event -> open.accept(file));
            Components.bind(this, "ENTER", this::doClick);
        }

        private static Optional<BufferedImage> picture(InputFile file) {
            try {
                return file.exists()
                        ? Optional.of(
                                ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(file.bytes(4)))))
                        : Optional.empty();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void doLayout() {
            words.setSize(getSize());
        }

        @Override
        public Dimension getPreferredSize() {
            return words.getPreferredSize();
        }

        /** The words lie on the button, and must not take its clicks. */
        @Override
        public void addNotify() {
            super.addNotify();
            for (Component text : words.getComponents()) {
                Arrays.stream(text.getMouseListeners()).forEach(text::removeMouseListener);
                Arrays.stream(text.getMouseMotionListeners()).forEach(text::removeMouseMotionListener);
            }
        }

        @Override
        protected void paintComponent(Graphics given) {
            super.paintComponent(given);
            Graphics2D graphics = WindowStyle.inPoints(given);
            double width = getWidth() / WindowStyle.scale() - 6;
            graphics.clip(new RoundRectangle2D.Double(3, 3, width, PICTURE + 20.0, 10, 10));
            graphics.clip(new Rectangle2D.Double(3, 3, width, PICTURE - 3.0));
            graphics.setColor(ColourRamp.PLANTS.at(30));
            graphics.fill(graphics.getClip());
            picture.ifPresent(image -> {
                double zoom = Math.max(width / image.getWidth(), (double) PICTURE / image.getHeight());
                graphics.setRenderingHint(
                        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
                graphics.translate(
                        3 + (width - zoom * image.getWidth()) / 2, 3 + (PICTURE - zoom * image.getHeight()) / 2);
                graphics.scale(zoom, zoom);
                graphics.drawImage(image, 0, 0, null);
            });
            graphics.dispose();
        }
    }
}
