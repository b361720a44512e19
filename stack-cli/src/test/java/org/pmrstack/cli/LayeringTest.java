package org.pmrstack.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final List<String> MODULES =
      List.of("phy", "l2", "l3", "io", "sim", "chip", "cli");
  private static final List<String> PROTOCOLS = List.of("dmr", "dpmr", "nxdn", "arib");

  /** They share a sync word, so above layer 2 the nxdn packages serve ARIB's systems too. */
  private static final Set<String> FAMILY = Set.of("nxdn", "arib");

  private static final Set<String> THREAD_MAKERS =
      Set.of(
          "Thread",
          "Timer",
          "Executors",
          "ThreadPoolExecutor",
          "ScheduledThreadPoolExecutor",
          "ForkJoinPool");
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.pmrstack");

  @Test
  void aModuleUsesOnlyThoseBeforeIt() {
    for (int i = 0; i + 1 < MODULES.size(); i++) {
      forbid(
          "org.pmrstack." + MODULES.get(i) + "..",
          MODULES.stream().skip(i + 1).map(name -> "org.pmrstack." + name + "..").toList());
    }
  }

  @Test
  void theFecToolkitKnowsNoProtocol() {
    forbid("org.pmrstack.l2.fec..", PROTOCOLS.stream().map(LayeringTest::packagesOf).toList());
  }

  @Test
  void noProtocolUsesAnotherButAribBuildsOnNxdn() {
    for (String user : PROTOCOLS) {
      forbid(
          packagesOf(user),
          PROTOCOLS.stream()
              .filter(used -> !used.equals(user) && !FAMILY.containsAll(List.of(user, used)))
              .map(LayeringTest::packagesOf)
              .toList());
    }
    forbid("org.pmrstack.l2.nxdn..", List.of(packagesOf("arib")));
  }

  @Test
  void theStackStartsNoThreadOutsideTheWidebandReceiver() {
    noClasses()
        .that()
        .resideInAnyPackage("org.pmrstack.phy..", "org.pmrstack.l2..", "org.pmrstack.l3..")
        .and()
        .resideOutsideOfPackage("..wideband..")
        .should()
        .callCodeUnitWhere(
            describe(
                "a thread may start",
                call -> {
                  String name = call.getName();
                  boolean maker = THREAD_MAKERS.contains(call.getTargetOwner().getSimpleName());
                  return call.getTargetOwner().getPackageName().startsWith("java.")
                      && (maker && name.matches("<init>|start|new.*|commonPool")
                          || name.matches("parallel.*|.*Timeout|delayedExecutor")
                          || name.endsWith("Async")
                              && !call.getTarget().getFullName().contains("Executor"));
                }))
        .check(PRODUCT);
  }

  private static String packagesOf(String protocol) {
    return "org.pmrstack.." + protocol + "..";
  }

  private static void forbid(String users, List<String> used) {
    noClasses()
        .that()
        .resideInAPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used.toArray(String[]::new))
        .check(PRODUCT);
  }
}
