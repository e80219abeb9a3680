#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "base/text.h"
#include "c/read/flags.h"

static Flags filtered(Arena *arena, const char *line)
{
    Request request = {.directory = "/no such/build"};
    for (char *rest = string_copy(arena, line); rest;)
        PUSH(arena, request.flags, strsep(&rest, " "));
    return flags_filter(arena, &request);
}

/* Checks the arguments that come before the checker's own. */
static void keeps(Arena *arena, const char *line, const char *expected)
{
    const char *all = string_join(arena, filtered(arena, line).arguments, " ");
    assert_string_equal(string_slice(arena, all, (size_t)(strstr(all, "-D__GAMUT__") - all)),
                        expected);
}

static void what_changes_meaning_is_kept(void **state)
{
    keeps(*state, "-DA=1 -U B -Wp,-DC,-UD -funsigned-char -m32 -std=gnu23 --std c89",
          "-D A=1 -U B -D C -U D -funsigned-char -m32 -std=gnu2x -std=c89 ");
    assert_true(filtered(*state, "-O2 -fwrapv").signed_overflow_wraps);
    assert_false(filtered(*state, "-fwrapv -fno-wrapv").signed_overflow_wraps);
}

static void long_spellings_are_the_short_ones(void **state)
{
    keeps(*state,
          "--define-macro=A=4 --undefine-macro B --include-directory=/a --unsigned-char -EB",
          "-D A=4 -U B -I /a -funsigned-char -mbig-endian ");
    keeps(*state, "--include-prefix /a/ -iwithprefixbefore b -Xlinker --wrapv", "-I /a/b ");
}

static void a_flag_can_be_taken_back(void **state)
{
    keeps(*state, "-fpack-struct -fno-pack-struct", "-fpack-struct -fno-pack-struct ");
    keeps(*state, "-fno-common -fcommon -fno-strict-overflow", "-fwrapv -fcommon ");
    keeps(*state, "-fcommon -fno-common -fno-strict-overflow -fstrict-overflow", "");
    assert_non_null(filtered(*state, "-fsigned-bitfields -funsigned-bitfields").refusal);
    assert_null(filtered(*state, "-funsigned-bitfields -fsigned-bitfields").refusal);
    assert_int_equal(filtered(*state, "-Os -O0").latent.count, 0);
    assert_true(filtered(*state, "-Ofast").has_loose_floats);
    assert_false(filtered(*state, "-ffast-math -fno-fast-math").has_loose_floats);
}

static void paths_start_at_the_directory(void **state)
{
    keeps(*state, "-I../include -isystem ./x --sysroot=/root",
          "-I /no such/include -isystem /no such/build/x --sysroot=/root ");
}

static void nothing_is_loaded_run_or_written(void **state)
{
    keeps(*state,
          "-fplugin=a.so -Xclang -load -Xclang b.so -fpass-plugin=c.so -B tools -wrapper sh "
          "--config x.cfg -specs=y -o -DNAME -MD -MF -Iname -Wp,-MD,z.d -save-temps -fmodules "
          "-Xclang -include-pch -Xclang old.pch -fconserve-stack -Werror -O3",
          "");
}

static void cpp_is_refused(void **state)
{
    assert_non_null(strstr(filtered(*state, "-std=gnu++17").refusal, "C++"));
    assert_non_null(strstr(filtered(*state, "-x c++").refusal, "C++"));
    assert_null(filtered(*state, "-x c").refusal);
}

static int set_up(void **state)
{
    *state = arena_new();
    return 0;
}

static int tear_down(void **state)
{
    arena_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_changes_meaning_is_kept),
        cmocka_unit_test(long_spellings_are_the_short_ones),
        cmocka_unit_test(a_flag_can_be_taken_back),
        cmocka_unit_test(paths_start_at_the_directory),
        cmocka_unit_test(nothing_is_loaded_run_or_written),
        cmocka_unit_test(cpp_is_refused),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
