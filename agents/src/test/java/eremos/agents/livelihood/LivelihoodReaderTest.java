package eremos.agents.livelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import eremos.common.input.InputException;
import eremos.common.input.InputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivelihoodReaderTest {
    @TempDir
    Path folder;

    private InputFile file(String yaml) throws IOException {
        return InputFile.file(
                Files.writeString(folder.resolve("own.yaml"), "name: own\n" + yaml.replace(" // ", "\n")));
    }

    private Livelihood read(String yaml) throws IOException {
        return LivelihoodReader.read(file(yaml), List.of("G"), List.of("wells"));
    }

    /** Each row has a faulty file, what the message says, and a text of the file with what the message advises in its place. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            types: {a: {births: biomas}} | Did you mean 'biomass' | biomas | biomass
            types: {a: {moves: {m: {rate: 1, weight: well_there}}}} | Did you mean 'wells_there' | well_ | wells_
            types: {herder: {moves: {m: {rate: 1, becomes: herdr}}}} | Did you mean 'herder' | herdr | herder
            types: {a: {stocks: {cash: {}}, sends: {csh: 1}}} | Did you mean 'cash' | csh | cash
            terms: {p: q, q: total(p)} // types: {a: {}} | circle: p -> q -> p | total(p) | 1
            types: {a: {stocks: {s: {}}}, b: {births: s}} | this type does not have | b: { | b: {stocks: {s: {}},\\s
            types: {a: {births: km}} | only in a move's 'weight' | km | G
            types: {a: {moves: {m: {rate: 1, weight: 1, where: arriving}}}} | only in 'room' | where | room
            types: {a: {}} // arrivals: {rate: members} | Write mean(members) | members | mean(members)
            terms: {t: G * members} // types: {a: {moves: {m: {rate: 1, weight: t_there}}}} | depends on 'members' | t_there | G_there * members
            terms: {t: total(G)} // types: {a: {moves: {m: {rate: 1, weight: total(G_there)}}}} | Name the total as a term | total(G_there) | t_there
            types: {a: {stocks: {s: {initial: biomass}}}} | A first value may use only | biomass | wells * members
            types: {a: {moves: {m: {rate: 1}}}} | does nothing | rate: 1 | rate: 1, to: home
            types: {a: {moves: {m: {rate: 1, to: home, weight: 1}}}} | Keep one of the two | to: home,\\s | ""
            types: {a: {moves: {m: {rate: 1, to: home, range_km: 1}}}} | Add a 'weight' | to: home | weight: 1
            types: {a: {moves: {m: {rate: 1, weight: 1, otherwise: n}, n: {rate: 0, weight: 2}}}} | has no 'weight' | weight: 2 | to: outside
            types: {a: {moves: {immigrate: {rate: 1, to: home}}}} | Rename it | immigrate | back
            parameters: {rain: 1} // types: {a: {}} | Rename it | rain | wet
            types: {a: {traits: {s: 1}}, b: {stocks: {s: {}}}} | Rename it | {s: 1} | {t: 1}
            terms: {go_there: 1} // types: {a: {}} | Rename it | go_there | go
            types: {km2: {}} | Rename it | km2 | a
            types: {a: {deaths: -0.1}} | 0 or more | -0.1 | 0.1
            types: {a: {traits: {t: {}}}} | one distribution | {t: {}} | {t: {lognormal: {mean: 1, cv: 0.3}}}
            types: {} | from 1 to 64 types | {} | {a: {}}
            """)
    void aFaultIsRefusedWithItsPlaceAndACureThatWorks(String yaml, String message, String fault, String cure)
            throws IOException {
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("own.yaml, line ", message);
        assertThat(read(yaml.replace(fault.replace("\\s", " "), cure.replace("\\s", " ")))
                        .types())
                .isNotEmpty();
    }

    @Test
    void theFilesOwnNamesHideTheLandsAndTheMaps() throws IOException {
        assertThat(read("parameters: {G: 1} // types: {a: {demand: G * wells}}").needs())
                .containsExactly("wells");
    }

    @Test
    void withoutAScenarioUnknownNamesAreMapsUnlessTheyLookMisspelt() throws IOException {
        String yaml = "types: {a: {stocks: {herd: {rate: G}}, moves: {m: {rate: herd, weight: town_there}}}}";
        assertThat(LivelihoodReader.readAlone(file(yaml)).needs()).containsExactlyInAnyOrder("G", "town");
        InputFile misspelt = file(yaml.replace("rate: herd", "rate: heard"));
        assertThatThrownBy(() -> LivelihoodReader.readAlone(misspelt)).hasMessageContaining("Did you mean 'herd'");
    }
}
