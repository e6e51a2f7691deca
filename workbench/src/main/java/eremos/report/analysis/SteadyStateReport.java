package eremos.report.analysis;

import eremos.common.text.Numbers;
import eremos.land.analysis.DispersionRelation;
import eremos.land.analysis.DispersionRelation.Wave;
import eremos.land.analysis.UniformStates;
import eremos.land.analysis.WaveMedium;
import eremos.land.model.Model;
import eremos.report.chart.Figure;
import eremos.report.chart.LineChart;
import eremos.report.chart.Points;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Describes a model's uniform steady states and their dispersion curves, as text, JSON and charts. */
public final class SteadyStateReport {
    private static final int DIGITS = 8;
    private static final int CHART_POINTS = 300;

    private record Entry(
            UniformStates.State state,
            Map<String, Double> fields,
            Map<String, Double> reports,
            DispersionRelation dispersion) {}

    private final WaveMedium medium;
    private final List<Entry> entries = new ArrayList<>();

    public SteadyStateReport(Model model, ToDoubleFunction<String> inputs, WaveMedium medium) {

        this.medium = medium;
        for (UniformStates.State state : new UniformStates(model).all(inputs)) {
            Map<String, Double> fields = ModelLabels.fields(model, field -> state.fields()[field]);
            DispersionRelation dispersion = DispersionRelation.of(model, inputs, state.fields(), medium);
            entries.add(new Entry(state, fields, ModelLabels.reports(model, fields, inputs), dispersion));
        }
    }

    private static Map<String, Double> json(Wave wave) {
        Map<String, Double> json = new LinkedHashMap<>();
        json.put("growth_rate", wave.growthRate());
        json.put("wavelength_m", wave.wavelengthM());
        json.put("speed_m_yr", wave.speed());
        return json;
    }

    static String described(Wave wave) {
        String moving = (wave.speed() > 0 ? ", climbing at " : ", moving downhill at ")
                + Numbers.rounded(Math.abs(wave.speed()), 6) + " m/yr";
        return Numbers.rounded(wave.wavelengthM(), 6) + " m long" + (wave.speed() == 0 ? "" : moving);
    }

    public Map<String, Object> json() {
        List<Object> states = new ArrayList<>();
        for (Entry entry : entries) {
            Map<String, @Nullable Object> state = new LinkedHashMap<>();
            state.put("fields", entry.fields());
            state.put("growth_rate", entry.state().growthRate());
            state.put("stable", entry.state().stable());
            DispersionRelation waves = entry.dispersion();
            state.put(
                    "fastest_mode", waves.fastest().map(SteadyStateReport::json).orElse(null));
            state.put("reports", entry.reports());
            state.put(
                    "dispersion",
                    waves.curve(10).stream().map(SteadyStateReport::json).toList());
            states.add(state);
        }
        return Map.of("states", states);
    }

    /** A paragraph for each state. */
    public List<String> text() {
        List<String> paragraphs = new ArrayList<>();
        for (Entry entry : entries) {
            double rate = entry.state().growthRate();
            String waves = entry.dispersion()
                    .fastest()
                    .map(wave -> "\n  Waves grow on it, fastest at " + Numbers.rounded(wave.growthRate(), 6)
                            + " per year and " + described(wave) + ".")
                    .orElse(rate < 0 ? "\n  No wave grows on it." : "");
            String reports = ModelLabels.listed(entry.reports(), DIGITS);
            paragraphs.add("State " + (paragraphs.size() + 1) + ": " + ModelLabels.listed(entry.fields(), DIGITS)
                    + "\n  " + stability(rate) + waves + (reports.isEmpty() ? "" : "\n  " + reports));
        }
        return paragraphs.isEmpty() ? List.of("No physical uniform steady state was found.") : paragraphs;
    }

    private static String stability(double rate) {
        if (Double.isNaN(rate)) {
            return "Its stability is unknown, since the rates have no slope here.";
        }
        if (rate == 0) {
            return "On the edge of stability, as at a bifurcation.";
        }
        return (rate < 0
                        ? "Stable against uniform disturbances: the slowest decays at "
                        : "Unstable: the worst uniform disturbance grows at ")
                + Numbers.rounded(Math.abs(rate), 6) + " per year.";
    }

    /** The charts of growth rate and speed, by their file names. */
    public Map<String, Supplier<Figure>> figures() {
        Map<String, Supplier<Figure>> figures = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            int number = i + 1;
            DispersionRelation dispersion = entries.get(i).dispersion();
            if (!dispersion.curve(1).isEmpty()) {
                figures.put(name(number, false), () -> chart(number, dispersion, false));
                if (medium.slope() != 0 && dispersion.fastest().isPresent()) {
                    figures.put(name(number, true), () -> chart(number, dispersion, true));
                }
            }
        }
        return figures;
    }

    private static String name(int number, boolean speed) {
        return (speed ? "speed-" : "dispersion-") + number;
    }

    /** The shortest wave worth drawing: past the fastest, or past where the curve has fallen well below its start. */
    private static double shortestWavelength(DispersionRelation dispersion) {
        List<Wave> curve = dispersion.curve(10);
        double start = dispersion.uniformGrowthRate();
        double fallen = curve.stream()
                .filter(wave -> wave.growthRate() < Math.min(0, start) - Math.abs(start))
                .findFirst()
                .orElse(curve.get(curve.size() - 1))
                .wavelengthM();
        return dispersion.fastest().map(wave -> wave.wavelengthM() / 3).orElse(fallen);
    }

    private static Figure chart(int number, DispersionRelation dispersion, boolean speed) {
        double highestFrequency = 1 / shortestWavelength(dispersion);
        List<Wave> waves = IntStream.rangeClosed(1, CHART_POINTS)
                .mapToObj(i -> dispersion.at(CHART_POINTS / (highestFrequency * i)))
                .toList();
        Points curve =
                Points.of(waves, wave -> 1 / wave.wavelengthM(), wave -> speed ? wave.speed() : wave.growthRate());
        String title = (speed ? "Speed" : "Growth") + " of waves on state " + number;
        String caption = speed ? "Above zero, bands climb." : "Where the curve is above zero, a pattern grows.";
        return new LineChart(title, speed ? "Speed uphill (m/yr)" : "Growth rate (per year)")
                .xAxis("Waves to a metre", 0, highestFrequency)
                .line("Worst wave", curve, LineChart.BLUE)
                .line("Zero", Points.segment(0, 0, highestFrequency, 0), LineChart.GREY, LineChart.Dash.DOTTED)
                .withMargin()
                .figure(name(number, speed), caption);
    }
}
