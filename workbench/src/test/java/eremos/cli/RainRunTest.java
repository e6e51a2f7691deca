package eremos.cli;

import static eremos.cli.InputTexts.assertRefused;
import static eremos.cli.InputTexts.format;
import static eremos.cli.InputTexts.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import eremos.agents.weather.Climate;
import eremos.agents.weather.YearOfRain;
import eremos.common.input.InputFile;
import eremos.formats.weather.GridFootprint;
import eremos.formats.weather.ReadOptions;
import eremos.formats.weather.WeatherFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Records and generators as a scenario names them. */
@Tag("slow")
class RainRunTest {
    @TempDir
    Path folder;

    private CliFixture cli;

    @BeforeEach
    void sitDown() {
        cli = new CliFixture(folder).withoutReports();
    }

    private Climate climate(String... settings) throws IOException {
        return cli.readSmall(settings).setup().conditions().climate();
    }

    private double[] totals(int first, int last, String... settings) throws IOException {
        Climate climate = climate(settings);
        return IntStream.rangeClosed(first, last)
                .mapToDouble(year -> climate.rain().year(1, year).totals()[0])
                .toArray();
    }

    /** Each month has 10 mm in 1950, 20 in 1951, and so on, but July 1951 is missing. */
    private String gappy() throws IOException {
        return cli.write(
                "gappy.csv",
                "year,month,rain_mm\n1949,12,7\n"
                        + join(
                                48,
                                i -> i == 18
                                        ? ""
                                        : (1950 + i / 12) + "," + (i % 12 + 1) + "," + (10 + i / 12 * 10) + "\n"));
    }

    @Test
    void gapsAreRefusedWithTheYearsAndTheChoices() throws IOException {
        assertRefused(
                cli.attempt(cli.write("s.yaml", CliFixture.SMALL), "--rain=" + gappy()),
                "gaps in 1951.",
                "gaps: zero",
                "gaps: climatology",
                "gaps: skip");
    }

    @Test
    void eachChoiceDealsWithGapsInItsOwnWay() throws IOException {
        String rain = "climate.rain={kind: record, file: " + gappy() + "}";
        assertThat(totals(1950, 1953, rain, "climate.rain.gaps=zero")).containsExactly(120, 220, 360, 480);
        assertThat(totals(1951, 1951, rain, "climate.rain.gaps=climatology")[0])
                .isCloseTo(220 + 80 / 3.0, within(1e-9));
        assertThat(totals(1952, 1953, rain, "time={start: 1952}")).containsExactly(360, 480);
        CliFixture.Result run = cli.runSmall("--rain=" + gappy(), "climate.rain.gaps=skip", "climate.rain.mean_mm=160");
        assertThat(Arrays.copyOfRange(run.column("rain_mm"), 1, 4))
                .containsExactly(new double[] {60, 180, 240}, within(1e-9));
        assertThat(run.column("time")).containsExactly(1950, 1951, 1952, 1953);
        assertThat(run.err()).contains("skips 1951", "1952 has the rain of 1953");
        assertThat(cli.run(run.folder().resolve("scenario.yaml").toString()).column("rain_mm"))
                .containsExactly(run.column("rain_mm"));
    }

    @Test
    void aRaggedEndIsLeftOutWithAWarning() throws IOException {
        assertThat(cli.readSmall("climate.rain={kind: record, gaps: zero, file: " + gappy() + "}", "time={}")
                        .warningMessages())
                .anyMatch(warning -> warning.contains("leaves out 1949"))
                .anyMatch(warning -> warning.contains("1951 are read as dry"));
    }

    @Test
    void aDailyRecordKeepsItsTimingInTheRun() throws IOException {
        String file = cli.write(
                "daily.csv",
                "date,rain_mm\n" + InputTexts.days(d -> d + (d.equals(LocalDate.of(1983, 8, 20)) ? ",30" : ",0")));
        CliFixture.Result run = cli.runSmall(
                "--rain=" + file,
                "climate.rain.mean_mm=null",
                "land.model=crust",
                "time.years=1",
                "output.every_years=0.25");
        assertThat(Arrays.copyOfRange(run.column("rain_mm"), 1, 5))
                .containsExactly(new double[] {0, 0, 120, 0}, within(1e-9));
        double[] surface = run.column("mean_H");
        assertThat(surface[3]).isGreaterThan(surface[2]).isGreaterThan(surface[4]);
    }

    @Test
    void aResampledRecordOutlastsItselfAndTakesATrend() throws IOException {
        String rain = "climate.rain={kind: record, gaps: skip, resample: {block_years: 2}, file: " + gappy() + "}";
        double[] plain = totals(1950, 2049, rain, "time.years=100");
        assertThat(plain).containsOnly(120, 360, 480);
        double[] drying = totals(1950, 2049, rain, "time.years=100", "climate.rain.trend_mm_per_year=-0.5");
        assertThat(IntStream.range(0, 100)).allMatch(i -> drying[i] == plain[i] - 0.5 * i);
    }

    @Test
    void aWetSeasonMayRunOverNewYear() throws IOException {
        String storms = "climate.rain={kind: storms, mean_mm: 200, storms_per_year: 30, wet_months: ";
        assertThat(climate(storms + "{from: Nov, to: 2}}").rain().year(1, 1950))
                .usingRecursiveComparison()
                .isEqualTo(climate(storms + "[1, 2, 11, 12]}").rain().year(1, 1950));
        assertThat(cli.readSmall(storms + "[11, 2]}").warningMessages()).anyMatch(w -> w.contains("{from: 11, to: 2}"));
    }

    @Test
    void theStormsScenarioHasDrySummersInWhichPlantsDecline() throws IOException {
        CliFixture.Result run = cli.run("storms", "land.grid={columns: 24, rows: 24, cell_m: 0.05}", "time={years: 1}");
        double[] rain = run.column("rain_mm");
        assertThat(Arrays.copyOfRange(rain, 6, 17)).containsOnly(0);
        assertThat(Arrays.stream(rain).skip(1).sum()).isPositive();
        assertThat(run.column("biomass_t_km2")[16]).isLessThan(run.column("biomass_t_km2")[10]);
    }

    @Test
    void theNegevScenarioLosesPlantsInDroughts() throws IOException {
        CliFixture.Result run = cli.run(
                "negev-droughts",
                "land.grid={columns: 32, rows: 32, cell_m: 0.05}",
                "time={years: 60, spin_up_years: 20}",
                "climate.rain.cv=0");
        double[] rain = run.column("rain_mm");
        double[] biomass = run.column("biomass_t_km2");
        assertThat(Arrays.stream(rain).skip(1).map(Math::rint).toArray()).containsOnly(113, 226);
        assertThat(IntStream.range(1, rain.length).filter(year -> rain[year] < 200))
                .allMatch(year -> biomass[year] < biomass[year - 1]);
    }

    private JsonNode fit(String table) throws IOException {
        CliFixture.Result reply = cli.type("rain", cli.write("drawn.csv", table), "--fit");
        JsonNode fits = YAMLMapper.shared().readTree(reply.out());
        for (JsonNode settings : fits) {
            assertThat(climate("climate.rain=" + settings).rain().mean()[0])
                    .isEqualTo(settings.get("mean_mm").asDouble());
        }
        return fits;
    }

    private JsonNode fitAnnual(String settings) throws IOException {
        double[] totals = totals(0, 2999, "climate.rain=" + settings);
        return fit("year,rain_mm\n" + join(totals.length, year -> year + "," + totals[year] + "\n"));
    }

    @Test
    void aFitFindsTheSettingsThatDrewTheRecord() throws IOException {
        JsonNode lognormal = fitAnnual("{kind: lognormal, mean_mm: 300, cv: 0.3, persistence: 0.5}")
                .get("lognormal");
        assertThat(lognormal.get("mean_mm").asDouble()).isCloseTo(300, withinPercentage(4));
        assertThat(lognormal.get("cv").asDouble()).isCloseTo(0.3, withinPercentage(7));
        assertThat(lognormal.get("persistence").asDouble()).isCloseTo(0.5, within(0.06));
        JsonNode spells = fitAnnual(
                        "{kind: spells, mean_mm: 300, cv: 0.2, drought_factor: 0.5, drought_years: 3, gap_years: 10}")
                .get("spells");
        assertThat(spells.get("cv").asDouble()).isCloseTo(0.2, withinPercentage(7));
        assertThat(spells.get("drought_factor").asDouble()).isCloseTo(0.5, within(0.02));
        assertThat(spells.get("drought_years").asDouble()).isCloseTo(3, withinPercentage(22));
        assertThat(spells.get("gap_years").asDouble()).isCloseTo(10, withinPercentage(25));
    }

    @Test
    void aFitCountsStormsThatShareADay() throws IOException {
        Climate climate = climate("climate.rain={kind: storms, mean_mm: 600, storms_per_year: 30, wet_months: [7, 8]}");
        StringBuilder table = new StringBuilder("date,rain_mm\n");
        for (int year = 1901; year <= 1960; year++) {
            YearOfRain rain = climate.rain().year(1, year);
            int period = 0;
            for (int day = 1; day <= 365; day++) {
                period += day - 0.5 > 365 * rain.timing().end(period) ? 1 : 0;
                table.append(LocalDate.ofYearDay(1901, day).withYear(year) + "," + rain.rates(period)[0] / 365 + "\n");
            }
        }
        JsonNode storms = fit(table.toString()).get("storms");
        assertThat(storms.get("storms_per_year").asDouble()).isCloseTo(30, withinPercentage(10));
        assertThat(storms.get("wet_months")).hasToString("[7,8]");
    }

    @Test
    void co2IsTakenFromItsOwnColumnAndNotItsEquivalent() throws IOException {
        String file = cli.write("co2.dat", """
                A PATHWAY
                1. CO2EQ    - CO2 equivalence concentrations
                 THISFILE_FIRSTYEAR      =        1950,
                 COLUMN:            1            2          3          4
                  UNITS:          ppm          ppm        ppm        ppb
                   YEARS        CO2EQ  KYOTO-CO2EQ        CO2        CH4
                    1950    0.320E+03    0.330E+03  0.310E+03  0.114E+04
                    1954    0.325E+03    0.335E+03  0.314E+03  0.118E+04
                """);
        assertThat(climate("climate.co2_ppm={file: " + file + "}")
                        .inputs()
                        .get("co2")
                        .at(1951.5))
                .isEqualTo(311);
        assertRefused(
                cli.attempt(
                        cli.write("s.yaml", CliFixture.SMALL), "climate.co2_ppm={file: " + file + "}", "time.years=6"),
                "covers 1950 to 1954");
    }

    @Test
    void temperatureIsAYearsMeanInCelsius() throws IOException {
        String months = join(48, i -> format("%d,%d,5,%s\n", 1950 + i / 12, i % 12 + 1, i % 12 == 0 ? "%1$s" : "%2$s"));
        double mean = (31 * 10 + 334 * 20) / 365.0;
        for (String[] unit : new String[][] {{"C", "10", "20"}, {"°F", "50", "68"}, {"K", "283.15", "293.15"}}) {
            String file = cli.write(
                    "t.csv", "year,month,rain,temperature (" + unit[0] + ")\n" + format(months, unit[1], unit[2]));
            assertThat(climate("climate.temperature_c={file: " + file + "}")
                            .inputs()
                            .get("temperature")
                            .at(1950))
                    .isCloseTo(mean, within(1e-9));
        }
        String coded = cli.write("t.csv", "year,month,rain,tmean\n" + format(months, "-99.9", "20"));
        assertRefused(
                cli.attempt(cli.write("s.yaml", CliFixture.SMALL), "climate.temperature_c={file: " + coded + "}"),
                "line 2",
                "missing: -99.9");
    }

    @Test
    void noaasWholeDegreesNeedTheirUnit() throws IOException {
        String file = "climate.temperature_c={file: "
                + cli.write("t.csv", "STATION,DATE,TAVG\n" + join(4, y -> "USW00026411," + (1950 + y) + ",23\n"))
                + "}";
        assertRefused(cli.attempt(cli.write("s.yaml", CliFixture.SMALL), file), "unit: 0.1C", "unit: F");
        assertThat(climate(file, "climate.temperature_c.unit=F")
                        .inputs()
                        .get("temperature")
                        .at(1950))
                .isCloseTo(-5, within(1e-9));
    }

    @Test
    void aRecordIsReadOnceUntilItsFileChanges() throws IOException {
        InputFile file = InputFile.file(Path.of(cli.write("r.csv", "year,rain_mm\n1984,100\n")));
        assertThat(WeatherFiles.rain(file, ReadOptions.NONE, () -> GridFootprint.NONE))
                .isSameAs(WeatherFiles.rain(file, ReadOptions.NONE, () -> GridFootprint.NONE));
        cli.write("r.csv", "year,rain_mm\n1984,200\n");
        assertThat(WeatherFiles.rain(file, ReadOptions.NONE, () -> GridFootprint.NONE)
                        .total(1984))
                .isEqualTo(200);
    }
}
