package eremos.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import eremos.drawing.Chart;
import eremos.drawing.Scene;
import eremos.playback.Bench;
import eremos.playback.Detail;
import eremos.playback.Dial;
import eremos.playback.Frame;
import eremos.playback.Script;
import eremos.playback.Sentences;
import eremos.playback.View;
import java.awt.Color;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JSlider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import sim.util.Double2D;

/** The real window, used with a real mouse and real keys. */
@ExtendWith(OnDisplay.class)
class WindowTest {
    private static final String GRASS = """
            time: {years: 30}
            land: {model: klausmeier, grid: {columns: 6, rows: 4, cell_m: 1000}, initial: steady}
            climate: {rain: {kind: constant, mean_mm: 400}}
            """;

    private static List<String> events(Hands hands) {
        Script script = hands.view().edited().script();
        return script.events().stream()
                .map(event -> Sentences.event(
                        event, Dial.of(script.origin()), script.origin().start()))
                .toList();
    }

    private static void goToEnd(Hands hands) {
        hands.drag(hands.find(JSlider.class, "Timeline"), 0.5, 0.5, 0.999, 0.5);
    }

    @Test
    void aLessonIsOpenedChangedRewoundForkedAndSavedAndTheSavedScenariosRunToTheSameNumbers() throws Exception {
        try (Hands hands = Hands.atStartPage()) {
            assertThat(hands.window().getTitle()).isEqualTo("Eremos");
            hands.press("Why the land does not come back when the rain does");
            assertThat(hands.view().year()).isEqualTo(10);
            hands.drag(hands.find(JSlider.class, "Rain"), 0.5, 0.5, 0.4, 0.5, 0.33, 0.5);
            hands.press("Clear");
            JComponent map = hands.find(MapView.class, "Map");
            hands.drag(map, 0.2, 0.85, 0.4, 0.85);
            hands.pickLast("Speed");
            hands.press("Play");
            View played = hands.view();
            assertThat(played.year()).isEqualTo(60);
            assertThat(played.actual().rows().at("rain_mm", 60)).isBetween(0.55 * 385, 0.7 * 385);
            hands.await(
                    "the clearing on the screen",
                    () -> hands.colourAt(map, 0.3, 0.85).getRed() > 230);
            assertThat(hands.colourAt(map, 0.8, 0.85).getRed()).isLessThan(120);

            hands.drag(hands.find(JSlider.class, "Timeline"), 0.96, 0.5, 0.7, 0.5, 0.5, 0.5);
            assertThat(hands.view().year()).isEqualTo(30);
            hands.press("What if…");
            hands.press("Plant");
            hands.type("Amount planted", "400");
            hands.drag(hands.find(MapView.class, "Map of the what-if"), 0.2, 0.85, 0.4, 0.85);
            goToEnd(hands);
            View forked = hands.view();
            assertThat(hands.text("Summary"))
                    .startsWith("In year 60 the what-if has")
                    .contains("more vegetation");

            hands.menu("File", "Save as a scenario…");
            Path saved = hands.choose("class.yaml");
            hands.awaitMessage("Saved class.yaml and class-what-if.yaml");
            assertThat(Bench.series(saved))
                    .isEqualTo(Bench.csv(played.actual(), hands.folder))
                    .isEqualTo(Bench.csv(forked.actual(), hands.folder));
            assertThat(Bench.series(saved.resolveSibling("class-what-if.yaml")))
                    .isEqualTo(Bench.csv(forked.edited(), hands.folder));
            hands.menu("File", "Quit");
            assertThat(hands.exitCode()).isZero();
        }
    }

    @Test
    void watchingLayersCellsAndHouseholdsNeverChangesTheRun() throws Exception {
        try (Hands hands = Hands.on(Bench.VILLAGES)) {
            JComponent map = hands.find(MapView.class, "Map");
            hands.menu("View", "Households");
            hands.drag(map, 0.9, 0.9);
            assertThat(hands.view().detail()).isInstanceOfSatisfying(Detail.OfCell.class, cell -> {
                assertThat(cell.cell()).isEqualTo(5);
                assertThat(cell.patch().get(0)).hasSize(144);
            });
            // A cell has 2,000 people, to the nearest agent of 60.
            assertThat(hands.fact("People")).matches("(1,980|2,040) .*");
            hands.press("Step");
            hands.settle().press("Visit a household here");
            assertThat(hands.fact("From 1950")).isEqualTo("row 1, column 2");
            Detail first = hands.view().detail();
            hands.press("Next household");
            assertThat(hands.view().detail())
                    .isInstanceOf(Detail.OfHousehold.class)
                    .isNotEqualTo(first);
            hands.press("Its cell");
            assertThat(hands.view().detail()).isInstanceOf(Detail.OfCell.class);

            hands.menu("View", "Households");
            Frame frame = hands.view().actual().frame();
            Double2D dot = Scene.place(hands.view().origin().grid(), frame.homes()[0], frame.households()[0]);
            hands.drag(map, dot.x / 3, dot.y / 2);
            assertThat(hands.view().detail()).isInstanceOf(Detail.OfHousehold.class);
            assertThat(Integer.parseInt(hands.fact("Members"))).isBetween(1, 12);

            hands.press("Play");
            for (int layer = 1; layer <= 7; layer++) {
                hands.control(KeyEvent.VK_L);
                assertThat(Eyes.read(hands.find(JComboBox.class, "Layer")::getSelectedIndex))
                        .isEqualTo(layer % 7);
            }
            hands.menu("View", "This year's moves");
            hands.menu("View", "Chart: Famine");
            assertThat(Eyes.read(() -> hands.space().easel.charts())).contains(Chart.FAMINE);
            assertThat(Eyes.read(() -> hands.space().easel.choice().moves())).isFalse();
            assertThat(Bench.csv(hands.view().actual(), hands.folder))
                    .isEqualTo(Bench.series(hands.folder.resolve("opened.yaml")));
            assertThat(hands.message()).doesNotContain("fault");
        }
    }

    @Test
    void everyButtonBrushAndFoldedSliderMakesItsEvent() throws Exception {
        try (Hands hands = Hands.on(Bench.VILLAGES)) {
            hands.type("Years of drought", "3");
            hands.press("Drought");
            hands.type("Aid for each person", "0,25");
            hands.press("Send aid");
            hands.press("Close the border");
            hands.press("Step");
            hands.press("Open the border");
            for (String brush : List.of("Plant", "Clear", "Fence", "Settle")) {
                hands.press(brush);
                hands.drag(hands.find(MapView.class, "Map"), 0.1, 0.2, 0.5, 0.2);
            }
            hands.press("32 more sliders");
            hands.type("f_C value", "0.5");
            // Going on to anything else puts a typed number into effect.
            hands.tab("Events");
            assertThat(events(hands))
                    .containsExactly(
                            "2 settlers per km² a year, for 2 years",
                            "40% less rain, for 3 years",
                            "Aid of 0.25 t a person, for 10 years",
                            "Open border set to 0%",
                            "Open border set to 100%",
                            "100 t/km² planted in 2 cells",
                            "100% cleared in 2 cells",
                            "A fence in 2 cells, for 20 years",
                            "5 settlers per km² in 2 cells",
                            "f_C set to 0.5");
            hands.press("Remove: 40% less rain, for 3 years");
            assertThat(events(hands)).hasSize(9);
            hands.menu("Edit", "Undo");
            assertThat(events(hands)).hasSize(10);
            hands.menu("Edit", "Redo");
            assertThat(events(hands)).hasSize(9);
            hands.menu("Run", "Step a year back");
            assertThat(hands.view().year()).isEqualTo(1950);
            hands.menu("Run", "Run for longer");
            assertThat(hands.view().actual().script().end()).isEqualTo(2062);
            hands.press("Reset");
            hands.answer("Don't save");
            assertThat(events(hands)).hasSize(1);
        }
    }

    @Test
    void everyExportWritesWhatItSays() throws Exception {
        try (Hands hands = Hands.on(GRASS)) {
            hands.press("What if…");
            hands.press("Drought");
            goToEnd(hands);
            hands.settle();
            for (String what : List.of("the charts", "the maps", "the table", "the report", "an animation")) {
                hands.menu("File", "Export " + what + "…");
                String name = what.substring(what.indexOf(' ') + 1);
                hands.choose(name);
                hands.awaitMessage("Wrote " + name);
            }
            assertThat(ImageIO.read(hands.folder.resolve("charts.png").toFile()).getWidth())
                    .isGreaterThan(1000);
            assertThat(ImageIO.read(hands.folder.resolve("maps.png").toFile()).getWidth())
                    .isGreaterThan(1000);
            assertThat(hands.folder.resolve("table.csv"))
                    .hasSameTextualContentAs(hands.folder.resolve("report/series.csv"));
            assertThat(hands.folder.resolve("table-what-if.csv"))
                    .hasSameTextualContentAs(hands.folder.resolve("report-what-if/series.csv"));
            assertThat(hands.folder.resolve("report-what-if/report.html")).isNotEmptyFile();
            ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
            try (ImageInputStream gif = ImageIO.createImageInputStream(
                    hands.folder.resolve("animation.gif").toFile())) {
                reader.setInput(gif);
                assertThat(reader.getNumImages(true)).isEqualTo(31);
                // Ten years at the fold have thinned the what-if, at the right.
                BufferedImage dry = reader.read(10);
                assertThat(new Color(dry.getRGB(600, 100)).getRed())
                        .isGreaterThan(new Color(dry.getRGB(200, 100)).getRed() + 50);
            }
        }
    }

    @Test
    void aDataFileThatChangesCostsNoWork() throws Exception {
        try (Hands hands = Hands.atStartPage()) {
            Path rain = Bench.write(hands.folder, "rain.csv", "year,rain_mm\n2001,300\n2002,310\n2003,320\n");
            Bench.write(
                    hands.folder,
                    "mine.yaml",
                    GRASS.replace("years: 30", "years: 3").replace("constant, mean_mm: 400", "record, file: rain.csv"));
            hands.press("Open your own…");
            hands.choose("mine.yaml");
            hands.settle().press("Drought");
            hands.press("Drought");
            assertThat(events(hands)).hasSize(2);

            String before = Files.readString(rain);
            Files.writeString(rain, before.replace("310", "10"));
            hands.menu("Edit", "Undo");
            hands.awaitMessage("rain.csv: this file has changed");
            assertThat(events(hands)).hasSize(2);
            hands.menu("File", "Save as a scenario…");
            Path draft = Bench.write(hands.folder, "kept.yaml.part", "mine");
            Path copy = Bench.write(Files.createDirectory(hands.folder.resolve("kept-inputs")), "rain.csv", "mine");
            hands.choose("kept.yaml");
            hands.answer("Cancel");
            assertThat(copy).hasContent("mine");
            hands.menu("File", "Save as a scenario…");
            hands.choose("kept.yaml");
            hands.answer("Replace");
            hands.awaitMessage("may not be those shown");
            assertThat(copy).hasSameBinaryContentAs(rain);
            assertThat(draft).hasContent("mine");

            Files.writeString(rain, before);
            hands.menu("Edit", "Undo");
            assertThat(events(hands)).hasSize(1);
        }
    }

    @Test
    void anExportThatIsStoppedSaysSo() throws Exception {
        try (Hands hands = Hands.on(GRASS.replace("years: 30", "years: 1000000"))) {
            hands.menu("File", "Export the report…");
            hands.choose("report");
            hands.await("the first rows", () -> Files.exists(hands.folder.resolve("report/series.csv")));
            hands.press("Cancel");
            hands.awaitMessage("Stopped writing report");
            assertThat(hands.message()).contains("incomplete");
        }
    }

    @Test
    void theKeyboardAloneMovesASliderPaintsRewindsForksAndPlays() throws Exception {
        try (Hands hands = Hands.on(GRASS)) {
            hands.control(KeyEvent.VK_PERIOD);
            hands.control(KeyEvent.VK_PERIOD);
            assertThat(hands.view().year()).isEqualTo(2);
            hands.tabTo(hands.find(JSlider.class, "Timeline"));
            hands.keys(KeyEvent.VK_LEFT);
            hands.control(KeyEvent.VK_I);
            assertThat(hands.view().wish().futures().forkYear()).isEqualTo(1);
            hands.tabTo(hands.find(JSlider.class, "Rain"));
            hands.keys(KeyEvent.VK_LEFT);
            hands.keys(KeyEvent.VK_LEFT);
            hands.control(KeyEvent.VK_3);
            hands.await("the map's focus", hands.find(MapView.class, "Map of the what-if")::isFocusOwner);
            hands.keys(KeyEvent.VK_UP);
            hands.keys(KeyEvent.VK_ENTER);
            assertThat(events(hands)).containsExactly("Rain set to 390 mm a year", "100% cleared in 1 cell");
            hands.keys(KeyEvent.VK_SPACE);
            View view = hands.view();
            assertThat(view.year()).isEqualTo(30);
            assertThat(view.edited().frame().layers()[0][6 + 3]).isLessThan(1);
            assertThat(view.actual().frame().layers()[0][6 + 3]).isCloseTo(600, within(0.1f));
            hands.control(KeyEvent.VK_0);
            assertThat(hands.view().year()).isZero();
            hands.keys(KeyEvent.VK_F1);
            hands.answer("OK");
            hands.control(KeyEvent.VK_I);
            hands.answer("The what-if");
            assertThat(hands.view().forked()).isFalse();
            assertThat(events(hands)).hasSize(2);
        }
    }

    @Test
    void mistakesGetAPlainMessageAndWorkIsNeverDroppedUnasked() throws Exception {
        try (Hands hands = Hands.on(GRASS)) {
            hands.type("Rain lost in the drought", "140");
            hands.press("Drought");
            hands.awaitMessage("Rain lost in the drought must be from 0 to 100");
            hands.type("Rain lost in the drought", "30");
            hands.press("Drought");
            Bench.write(hands.folder, "broken.yaml", GRASS.replace("years", "yeras"));
            hands.menu("File", "Open…");
            hands.choose("broken.yaml");
            hands.awaitMessage("broken.yaml, line 1: unknown key 'yeras'");
            goToEnd(hands);
            hands.press("What if…");
            hands.awaitMessage("Drag the timeline back");
            for (Runnable leave : List.<Runnable>of(
                    () -> hands.menu("File", "Quit"), () -> hands.press("‹ Start page"), () -> hands.press("Reset"))) {
                leave.run();
                hands.answer("Cancel");
                assertThat(events(hands)).containsExactly("30% less rain, for 10 years");
            }
            hands.menu("File", "Quit");
            hands.answer("Save…");
            hands.choose("nowhere/kept.yaml");
            hands.awaitMessage("its folder does not exist");
            hands.menu("File", "Quit");
            hands.answer("Save…");
            Path kept = hands.choose("broken.yaml");
            hands.answer("Replace");
            assertThat(hands.exitCode()).isZero();
            assertThat(kept).content().contains("rain_factor: 0.7");
        }
    }

    @Test
    void aLessonLeadsThroughPredictTryAndExplainToItsHandout() throws Exception {
        try (Hands hands = Hands.onBuiltIn("lesson-4-soils")) {
            hands.press("Almost nothing");
            hands.press("Next: try");
            hands.press("Drought");
            assertThat(events(hands)).containsExactly("80% less rain, for 20 years");
            hands.press("Next: explain");
            hands.press("Show the answer");
            hands.await("the figures", () -> Eyes.textNow("Answer").matches("(?s)The plants fall from \\d+ to 0.*"));
            hands.press("Next question");
            hands.press("Try");
            hands.pickLast("Speed");
            hands.press("Show me");
            View view = hands.view();
            assertThat(view.year()).isEqualTo(100);
            assertThat(hands.text("Summary")).contains("far more vegetation", "0% of its land degraded (against 100%)");
            hands.await("the diagrams", () -> hands.space().charts.hasDiagrams());
            int low = hands.space().charts.getHeight();
            hands.click(hands.space().charts);
            hands.await("larger charts", () -> hands.space().charts.getHeight() > low);
            hands.press("Reset");
            assertThat(hands.view().forked()).isFalse();
            assertThat(events(hands))
                    .as("what the question takes as given")
                    .containsExactly("80% less rain, for 20 years");
            hands.press("Back");
            hands.find(AbstractButton.class, "Next: try");
            hands.menu("File", "Export the handout…");
            Path handout = hands.choose("handout.html");
            hands.awaitMessage("Wrote handout.html");
            assertThat(handout).content().contains("Answers, for the teacher");
            hands.press("‹ Start page");
            hands.find(AbstractButton.class, "Open your own…");
        }
    }
}
