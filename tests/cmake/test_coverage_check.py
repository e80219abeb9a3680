"""add_coverage_check() under the real Make and Ninja."""
from cli.workspace import BOUNDED, RARE
from cmake.project import DIE, MAIN_JOB, ROOT, Project, ProjectTest

CHECKING = "Checking generator coverage"
LIBRARY = "add_library(dice die.c)\ntarget_link_libraries(dice PRIVATE Gamut::gamut)\n"

# The generator has its gap only if the checker is given every kind of flag.
ALL_FLAGS = """#if defined(FROM_CACHE) && defined(NDEBUG) && defined(FROM_SOURCE) && \\
    defined(FROM_LANGUAGE) && __STDC_VERSION__ == 199901L
#define FACES (sizeof TEXT == sizeof "a [b; c" ? 6 : 5)
#else
#define FACES 5
#endif
"""


class Rebuilds(ProjectTest):
    def assert_reruns_exactly_when_needed(self, generator):
        project = Project(self.folder, generator)
        project.write_dice()
        project.configure()
        self.assert_main_job(project)
        self.assertNotIn(CHECKING, project.build().stdout)
        project.configure()
        self.assertNotIn(CHECKING, project.build().stdout)

        project.write("die.c", DIE)
        project.write("deep down/limit.h", "#define FACES 5\n")
        project.write("faces.h", '#include "deep down/limit.h"\n')
        self.assert_passes(project.build())
        project.write("deep down/limit.h", "#ifndef FACES\n#define FACES 7\n#endif\n")
        self.assert_finds_gap(project.build())
        self.assert_finds_gap(project.build())

        project.configure("-DCMAKE_C_FLAGS=-DFACES=4")
        self.assert_passes(project.build())
        project.configure("-DCMAKE_C_FLAGS=-DFACES=8")
        self.assert_finds_gap(project.build())

        project.write("faces.h", "#undef FACES\n#define FACES 5\n")
        (project.source / "deep down/limit.h").unlink()
        self.assert_passes(project.build())
        self.assertNotIn(CHECKING, project.build().stdout)

    def test_make(self):
        self.assert_reruns_exactly_when_needed("Unix Makefiles")

    def test_ninja(self):
        self.assert_reruns_exactly_when_needed("Ninja")


class Flags(ProjectTest):
    def test_every_kind_of_flag_reaches_the_checker(self):
        project = Project(self.folder)
        project.write_dice(MAIN_JOB + r"""
            set_target_properties(dice PROPERTIES C_STANDARD 99)
            set_source_files_properties(die.c PROPERTIES COMPILE_DEFINITIONS FROM_SOURCE)
            target_compile_options(dice PRIVATE $<$<COMPILE_LANGUAGE:C>:-DFROM_LANGUAGE>)
            """, ALL_FLAGS)
        project.configure(r'-DCMAKE_C_FLAGS=-DFROM_CACHE "-DTEXT=\"a [b; c\""',
                          "-DCMAKE_BUILD_TYPE=Release")
        self.assert_finds_gap(project.build())

    def test_each_target_has_its_own_flags(self):
        project = Project(self.folder)
        project.write_dice("""
            foreach(faces 5 6)
                add_library(dice${faces} die.c)
                target_link_libraries(dice${faces} PRIVATE Gamut::gamut)
                target_compile_definitions(dice${faces} PRIVATE FACES=${faces})
                add_coverage_check(check${faces} TARGET dice${faces})
            endforeach()""", faces="")
        project.configure()
        self.assert_passes(project.build("--target", "check5"))
        self.assert_finds_gap(project.build("--target", "check6"))

    def test_each_configuration_has_its_own_flags(self):
        project = Project(self.folder, "Ninja Multi-Config")
        project.write_dice(faces="#ifdef NDEBUG\n#define FACES 6\n#else\n#define FACES 5\n#endif\n")
        project.configure()
        self.assert_passes(project.build("--config", "Debug"))
        self.assert_finds_gap(project.build("--config", "Release"))
        self.assert_passes(project.build("--config", "Debug"))

    def test_a_unity_build_with_a_precompiled_header(self):
        project = Project(self.folder)
        project.write_dice(MAIN_JOB + "target_precompile_headers(dice PRIVATE <stdio.h>)")
        project.configure("-DCMAKE_UNITY_BUILD=ON")
        self.assert_main_job(project)

    def test_helpers_come_from_the_libraries_that_the_target_links(self):
        project = Project(self.folder)
        project.write_dice(MAIN_JOB + """
            target_link_libraries(dice PRIVATE $<BUILD_INTERFACE:rules::all>)
            add_library(rules INTERFACE)
            add_library(rules::all ALIAS rules)
            target_link_libraries(rules INTERFACE limits)
            add_library(limits limits.c)
            target_compile_definitions(limits PRIVATE MOST=6)
            add_library(unlinked limits.c)
            target_compile_definitions(unlinked PRIVATE MOST=2)
            """, faces="#define FACES 6\nint most(void);\n")
        project.edit("die.c", "1, 5", "1, most()")
        project.write("limits.c", "int most(void) { return MOST; }\n")
        project.configure()
        self.assert_passes(project.build())
        project.edit("limits.c", "MOST", "MOST - 1")
        self.assert_finds_gap(project.build())

    def test_a_target_with_no_commands_is_an_error(self):
        project = Project(self.folder)
        project.write_dice(MAIN_JOB + """
            set_target_properties(dice PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
            add_library(other die.c)
            set_target_properties(other PROPERTIES EXPORT_COMPILE_COMMANDS ON)""")
        project.configure()
        self.assertIn("no command for any file of dice",
                      " ".join(project.build("--target", "coverage").stdout.split()))

    def test_a_generated_header_is_made_first(self):
        project = Project(self.folder, "Unix Makefiles")
        project.write_dice(MAIN_JOB + """
            add_custom_command(OUTPUT made.h
                COMMAND ${CMAKE_COMMAND} -E copy "${PROJECT_SOURCE_DIR}/made.in" made.h)
            target_sources(dice PRIVATE made.h)
            target_include_directories(dice PRIVATE "${PROJECT_BINARY_DIR}")
            """, faces='#include "made.h"\n')
        project.write("made.in", "#define FACES 6\n")
        project.configure()
        self.assert_finds_gap(project.build("--target", "coverage"))


class Arguments(ProjectTest):
    def test_sources_get_their_directorys_flags(self):
        project = Project(self.folder)
        project.write_dice("add_compile_definitions(FACES=6)\n"
                           "add_coverage_check(coverage SOURCES die.c)", faces="")
        project.configure()
        self.assert_main_job(project)

    def test_ocaml_sources_need_no_c_compiler(self):
        project = Project(self.folder)
        project.write_dice("add_coverage_check(coverage SOURCES die.ml)")
        project.edit("CMakeLists.txt", "LANGUAGES C", "LANGUAGES NONE")
        project.write("die.ml", (ROOT / "tests/ocaml/cases/die_no_six.ml").read_text())
        project.configure()
        self.assert_main_job(project)

    def test_sources_narrow_a_target(self):
        project = Project(self.folder)
        project.write_dice(LIBRARY + "target_sources(dice PRIVATE coin.c)\n"
                           "add_coverage_check(coverage TARGET dice SOURCES coin.c)")
        project.write("coin.c", DIE.replace("die", "coin").replace("FACES", "2"))
        project.configure()
        self.assert_passes(project.build())
        self.assertEqual(project.report(), {"coin": False})

    def test_a_check_that_only_ctest_runs(self):
        project = Project(self.folder)
        project.write_dice(LIBRARY + "add_coverage_check(coverage TARGET dice EXCLUDE_FROM_ALL TEST"
                           " JUNIT reports/dice.xml PATCH fixes/dice.diff)")
        project.configure()
        self.assert_passes(project.build())
        self.assert_finds_gap(project.ctest())
        self.assertEqual(project.report("reports/dice.xml"), {"die": True})
        self.assert_passes(project.build("--target", "coverage_repair"))
        self.assertIn("+++ b/die.c", (project.binary / "fixes/dice.diff").read_text())

    def test_allow_unknown_and_options(self):
        project = Project(self.folder)
        project.write_dice(LIBRARY + """
            add_coverage_check(strict TARGET dice)
            add_coverage_check(lenient TARGET dice ALLOW_UNKNOWN OPTIONS --format json)""")
        project.edit("die.c", "return gamut_range(src, 1, 5)", "int peek(void); return peek()")
        project.configure()
        self.assertNotEqual(project.build("--target", "strict").returncode, 0)
        lenient = project.build("--target", "lenient")
        self.assert_passes(lenient)
        self.assertRegex(lenient.stdout, '"status": "(unknown|unsupported)"')

    def test_evidence_and_odds(self):
        project = Project(self.folder)
        project.write_dice(
            LIBRARY + "add_coverage_check(coverage TARGET dice ACCEPT tested OPTIONS --budget 0.1)")
        project.write("die.c", BOUNDED)
        project.configure()
        self.assert_passes(project.build())
        project.write("die.c", RARE)
        self.assertIn("[rare]", project.build().stdout)
        self.assertEqual(project.report(), {"percent": True})

    def test_a_mistake_stops_the_configuration(self):
        project = Project(self.folder)
        for arguments, message in [("", "TARGET or SOURCES is needed"),
                                   ("TARGET nothing", "no target named nothing"),
                                   ("TARGET dice JUNIT", "no value after JUNIT"),
                                   ("die.c", "unknown arguments: die.c"),
                                   ("TARGET dice ACCEPT all", "takes tested or bounded"),
                                   ("TARGET Gamut::gamut", "compiles nothing")]:
            with self.subTest(arguments):
                project.write_dice(f"{LIBRARY}add_coverage_check(coverage {arguments})")
                configured = project.try_configure()
                self.assertNotEqual(configured.returncode, 0)
                self.assertIn(message, " ".join(configured.stdout.split()))
