package org.skua;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaFieldAccess;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports point one way, as docs/architecture.md draws them. */
class ArchitectureTest {
    private static final JavaClasses SKUA = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.skua");

    @ParameterizedTest
    @CsvSource({
        "statistics, statistics",
        "detect.cells, statistics support",
        "detect.background, statistics support detect.cells",
        "detect.search, statistics support detect.cells detect.background",
        "detect.track, statistics detect.cells detect.background detect.search",
        "detect.judge, statistics detect.cells",
        "detect.group, statistics detect.cells detect.background detect.track detect.judge",
        "detect.flag, detect.cells detect.background detect.track detect.judge detect.group",
        "stages, statistics support",
        "detect, statistics stages",
        "support, support",
        "signal, support",
        "fabric, support statistics detect signal",
        "scene, support detect signal fabric",
        "product, support statistics detect signal",
        "settings, support statistics detect signal fabric product",
        "board, support signal fabric settings",
        "net, support detect product settings",
        "host.parquet, support",
        "instrument, support detect signal fabric scene product settings board net",
        "command, support settings instrument"
    })
    void aPackageKnowsOnlyThoseBelowIt(String name, String below) {
        String[] allowed = Stream.concat(Stream.of(name), Arrays.stream(below.split(" ", -1)))
                .map(ArchitectureTest::packageOf)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(packageOf(name))
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.skua..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
                .check(SKUA);
    }

    private static String packageOf(String name) {
        return switch (name) {
            case "statistics", "detect" -> "org.skua." + name + "..";
            case "stages" -> "org.skua.internal.detect..";
            default -> "org.skua.internal." + name + "..";
        };
    }

    @Test
    void onlyOnePackageKnowsTheParquetLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage(packageOf("host.parquet"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.parquet..", "org.apache.hadoop..", "blue.strategic..")
                .check(SKUA);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.skua.(**)").should().beFreeOfCycles().check(SKUA);
    }

    @Test
    void theDetectorKnowsNoThreadSocketFileOrClock() {
        classes()
                .that()
                .resideInAnyPackage(packageOf("detect"), packageOf("stages"))
                .should()
                .onlyDependOnClassesThat()
                .resideOutsideOfPackages(
                        "java.io..", "java.nio..", "java.net..", "java.time..", "java.util.concurrent..")
                .check(SKUA);
    }

    /** A stage reads what those before it made. It changes their state only by asking them. */
    @Test
    void noStageWritesAFieldOfAnother() {
        assertThat(SKUA.getPackage("org.skua.internal.detect").getClassesInPackageTree().stream()
                        .flatMap(type -> type.getFieldAccessesFromSelf().stream())
                        .filter(access -> access.getAccessType() == JavaFieldAccess.AccessType.SET))
                .isNotEmpty()
                .allMatch(access -> access.getOriginOwner()
                        .getPackage()
                        .equals(access.getTargetOwner().getPackage()));
    }

    /** A name in this list is promised to every later release. */
    @Test
    void thePublicSurfaceOfTheDetectorIsThis() {
        assertThat(SKUA.getPackage("org.skua.detect").getClasses().stream()
                        .filter(type -> !type.isArray()
                                && type.isTopLevelClass()
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "Detector", "DetectorConfig", "DetectorListener", "Event", "EventClass", "Flags", "Frame");
    }
}
