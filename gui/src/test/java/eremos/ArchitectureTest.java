package eremos;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("eremos");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("eremos.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theClassroomKnowsNothingOfSwing() {
        noClasses()
                .that()
                .resideInAPackage("eremos.classroom..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.swing..")
                .check(CLASSES);
    }

    @Test
    void widgetsKnowNothingOfRuns() {
        noClasses()
                .that()
                .resideInAPackage("eremos.gui.widgets")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("eremos.classroom.playback", "eremos.classroom.lesson", "eremos.agents..")
                .check(CLASSES);
    }

    @Test
    void agentsKnowNothingOfFilesOrWindows() {
        noClasses()
                .that()
                .resideInAPackage("eremos.agents..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.awt..", "javax.swing..")
                .check(CLASSES);
    }
}
