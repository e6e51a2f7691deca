package eremos.window;

import com.formdev.flatlaf.FlatClientProperties;
import eremos.drawing.Look;
import eremos.input.Source;
import eremos.input.Value;
import eremos.input.Yaml;
import eremos.report.Ramp;
import eremos.scenario.BuiltIns;
import eremos.widgets.Parts;
import eremos.widgets.Skin;
import eremos.widgets.Stack;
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

    private final Consumer<Source> open;

    StartPage(Consumer<Source> open, Runnable chooseFile) {
        super(new BorderLayout());
        this.open = open;
        JComponent heading = Parts.spread(
                new Stack(
                        0,
                        Parts.label("Eremos", Look.STRONG, 30, Look.INK),
                        Parts.label(
                                "Watch a dryland live, go back to a year, change one decision, and see both futures.",
                                Look.TEXT,
                                16,
                                Look.MUTED)),
                Parts.row(Parts.filled(Parts.button("Open your own…", chooseFile), Look.ACTUAL)));
        add(Parts.scrolling(new Stack(
                        10,
                        heading,
                        title("Lessons: predict, try and explain"),
                        cards(BuiltIns.LESSONS),
                        title("Scenarios to explore"),
                        cards(BuiltIns.SCENARIOS))
                .within(Parts.margin(18, 40, 28))));
    }

    private static JLabel title(String words) {
        JLabel label = Parts.label(words, Look.STRONG, 18, Look.INK);
        label.setBorder(Parts.margin(10, 0, 0));
        return label;
    }

    private JComponent cards(BuiltIns kind) {
        JPanel grid = new JPanel(new GridLayout(0, 5, Skin.px(GAP), Skin.px(GAP))) {
            /** As many across as fit, all as high as the highest. */
            @Override
            public void doLayout() {
                ((GridLayout) getLayout()).setColumns(Math.max(1, (getWidth() + Skin.px(GAP)) / Skin.px(CARD + GAP)));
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
        private final Stack words;

        Card(String name, Source file) {
            Value document = new Value(Yaml.read(file), "");
            String title = document.peek("title").map(Value::text).orElse(name);
            String about = document.peek("about").map(Value::text).orElse("").strip();
            picture = picture(Source.builtIn("pictures/" + name + ".png"));
            words = new Stack(
                            4,
                            Parts.prose(title, Look.STRONG, 15, Look.INK),
                            Parts.prose(
                                    about.replaceFirst("(?s)(?<=[.?])\\s+\\p{Lu}.*", ""), Look.TEXT, 13, Look.MUTED))
                    .within(Parts.margin(PICTURE + 10, 11, 12));
            Parts.named(Parts.quiet(this), title).setLayout(null);
            putClientProperty(FlatClientProperties.STYLE, "arc: 12; focusWidth: 2; borderColor: #DDDAD2");
            setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
            add(words);
            addActionListener(event -> open.accept(file));
            Parts.bind(this, "ENTER", this::doClick);
        }

        private static Optional<BufferedImage> picture(Source file) {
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
            Graphics2D graphics = Skin.inPoints(given);
            double width = getWidth() / Skin.scale() - 6;
            graphics.clip(new RoundRectangle2D.Double(3, 3, width, PICTURE + 20.0, 10, 10));
            graphics.clip(new Rectangle2D.Double(3, 3, width, PICTURE - 3.0));
            graphics.setColor(Ramp.PLANTS.at(30));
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
