"""The build refuses a layer that reaches past its libraries."""
from cmake.project import ROOT, Project, ProjectTest

LAYERS = f"""cmake_minimum_required(VERSION 3.20)
project(Layers LANGUAGES C)
set(GAMUT_TESTS ON)
include("{ROOT}/cmake/Layers.cmake")
add_library(gamut_options INTERFACE)
target_include_directories(gamut_options INTERFACE .)
gamut_layer(low low)
gamut_layer(high high gamut_low)
"""


class Layers(ProjectTest):
    def test_a_wrong_include_or_call_fails_the_build(self):
        project = Project(self.folder)
        project.write("CMakeLists.txt", LAYERS)
        project.write("low/low.h", "int low(void);\n")
        project.write("low/low.c", "int low(void) { return 1; }\n")
        project.write("high/high.h", "int high(void);\n")
        project.write("high/high.c", '#include "low/low.h"\nint high(void) { return low(); }\n')
        project.configure()
        self.assert_passes(project.build())

        for mistake, message in [('#include "high/high.h"', "against the direction"),
                                 ("#include <z3.h>", "needs PkgConfig::Z3"),
                                 ("int high(void); int up(void) { return high(); }",
                                  "undefined reference")]:
            with self.subTest(mistake):
                project.write("low/low.c", f"{mistake}\nint low(void) {{ return 1; }}\n")
                built = project.build()
                self.assertNotEqual(built.returncode, 0)
                self.assertIn(message, " ".join(built.stdout.split()))
