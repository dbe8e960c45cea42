package org.layerfem.tests;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** No arrow runs back up. */
class PackagesTest {
    @Test
    void thePackagesFormNoCycle() {
        // The released packages of the API refer to each other, and count as one.
        JavaClasses classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/org/layerfem/api/"))
                .importPackages("org.layerfem");
        assertTrue(classes.containPackage("org.layerfem.assembly.form"));
        assertTrue(classes.containPackage("org.layerfem.shell.console"));
        slices().matching("org.layerfem.(**)").should().beFreeOfCycles().check(classes);
    }
}
