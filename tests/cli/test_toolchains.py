"""A file is read as the build's compiler reads it, or refused."""
from cli.workspace import Workspace, die


def gap_if(condition):
    return die(sides="SIDES",
               prefix=f"#if {condition}\n#define SIDES 5\n#else\n#define SIDES 6\n#endif\n")


class Toolchains(Workspace):
    def status(self, source, flags):
        self.write("die.c", source)
        [(_, status)] = self.verdicts("die.c", "--no-second-opinion", "--", *flags.split())
        return status

    def test_the_macros_that_flags_set(self):
        for condition, on, off in [
            ("defined __OPTIMIZE__ && !defined __NO_INLINE__", "-O2", "-O2 -O0"),
            ("defined __OPTIMIZE_SIZE__", "--optimize=s", "-Os -O2"),
            ("__has_feature(address_sanitizer)", "-fsanitize=undefined,address", "-fsanitize=leak"),
            ("defined __PIC__ && !defined __PIE__", "-fPIC", "-fPIC -fno-pic"),
            ("defined __AVX2__", "-mno-such-flag -mavx2", "-mavx2 -mno-avx"),
        ]:
            with self.subTest(on):
                self.assertEqual(self.status(gap_if(condition), on), "incomplete")
                self.assertEqual(self.status(gap_if(condition), off), "complete")

    def test_flags_that_only_gcc_knows_and_that_change_nothing(self):
        self.assertEqual(self.status(die(), (
            "-fconserve-stack -fno-tree-loop-distribute-patterns -mindirect-branch=thunk-extern "
            "-mpreferred-stack-boundary=3 -mrecord-mcount --param inline-unit-growth=9 -pipe "
            "-specs=nano.specs -Wlogical-op -flto=auto -fexec-charset=ISO-8859-1")), "complete")

    def test_flags_that_clang_cannot_follow(self):
        accent = die(prefix='const char *name = "d\u00e9";\n')
        for source, flags in [(die(), "-fsso-struct=big-endian"), (die(), "-mint8"),
                              (die(), "-fexec-charset=IBM1047"), (accent, "-fexec-charset=latin1")]:
            with self.subTest(flags):
                self.assertEqual(self.status(source, flags), "invalid")

    def test_a_cross_target_has_the_compilers_headers(self):
        source = die(sides="(10 - sizeof(size_t))",
                     prefix="#include <stddef.h>\n#define RAND_MAX 32767\n")
        self.assertEqual(self.status(source, "--target=arm-none-eabi -ffreestanding"), "complete")
        self.assertEqual(self.status(source, "--target=aarch64-none-elf -ffreestanding"),
                         "incomplete")

    def test_headers_that_only_gcc_has(self):
        includes = "#include <gcov.h>\n#include <stdatomic.h>\n#include <omp.h>\n"
        self.assertEqual(self.status(die(sides=5, prefix=includes), ""), "incomplete")
