/* Paths, odd bytes, long values, shell words and scans. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "cli/flags.h"
#include "report/shorten.h"
#include "system/path.h"
#include "system/quote.h"
#include "system/unicode.h"

static void paths(void **state)
{
    assert_string_equal(path_normal(*state, "//a/./b/../../../c//d/"), "/c/d");
    assert_string_equal(path_normal(*state, "/a/.."), "/");
    assert_string_equal(path_relative(*state, "/a/b", "/a/bc/d"), "../bc/d");
    assert_string_equal(path_relative(*state, "/", "/a"), "a");
    assert_string_equal(path_relative(*state, "/a/b", "/c"), "../../c");
    assert_null(path_below("/a/b", "/a/bc"));
}

static void ill_formed_utf8(void **state)
{
    static const char *const bad[] = {
        "\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xE2\x82", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xFF"};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(is_utf8(bad[i]));
        assert_true(is_utf8(as_utf8(*state, bad[i])));
    }
    assert_true(is_utf8("\xF0\x9F\x8E\xB2 \xE2\x82\xAC \xC3\xA9"));
    assert_string_equal(as_plain_line(*state, "a\tb\n\x1b\xC2\x9B\xEF\xBF\xBF\xC3\xA9"),
                        "a\tb\\x0a\\x1b\\xc2\\x9b\\xef\\xbf\\xbf\xC3\xA9");
    assert_string_equal(as_plain_lines(*state, "a\r\nb\rc\n"), "a\nb\\x0dc\n");
}

static const char *numbered(Arena *arena, const char *prefix, int count)
{
    Text text = {.arena = arena};
    for (int i = 0; i < count; i++)
        text_format(&text, "%s%s%d", i ? ", " : "", prefix, i);
    return text_string(&text);
}

static void long_values(void **state)
{
    const char *array =
        string_format(*state, "&(struct p){.bytes = {%s}, .end = '}'}", numbered(*state, "", 100));
    assert_string_equal(shorten_value(*state, array),
                        "&(struct p){.bytes = {0, 1, 2, 3, 4, 5, 6, 7, ... 88 more ... 96, 97, 98, "
                        "99}, .end = '}'}");
    const char *record = string_format(*state, "{%s}", numbered(*state, ".a = ", 30));
    assert_string_equal(shorten_value(*state, record), record);
    const char *string = string_format(*state, "f(\"%044d\\177%0100d\", 1)", 0, 0);
    assert_string_equal(shorten_value(*state, string),
                        string_format(*state, "f(\"%044d...\", 1)", 0));

    const char *list = "NULL";
    for (int i = 0; i < 200; i++)
        list = string_format(*state, "&(struct list){.tail = %s}", list);
    const char *shortened = shorten_value(*state, list);
    assert_true(strlen(shortened) < strlen(list) / 2 && strstr(shortened, "..."));
}

static void shell_words(void **state)
{
    const char *words[] = {"plain", "", "it's", "a b", "$(x)`y`\\", "\"\n"};
    Strings split = split_words(
        *state, quote_words(*state, (Strings){words, COUNT_OF(words), COUNT_OF(words)}));
    assert_int_equal(split.count, COUNT_OF(words));
    for (size_t i = 0; i < split.count; i++)
        assert_string_equal(split.items[i], words[i]);
    assert_string_equal(
        string_join(*state, split_words(*state, " -DA=\\\"x\\\" \"-DB=\\\"a\\n b\\\"\"\r\n"), "|"),
        "-DA=\"x\"|-DB=\"a\\n b\"");
}

static const char *flags_of(Arena *arena, const char *command)
{
    return string_join(arena, flags_of_command(arena, split_words(arena, command), "a.c"), " ");
}

static void compile_commands(void **state)
{
    assert_string_equal(flags_of(*state, "ccache /bin/cc -DA -o a.o -c a.c"), "-DA -c");
    assert_string_equal(flags_of(*state, "aarch64-linux-gnu-gcc-12 a.c"),
                        "--target=aarch64-linux-gnu");
    assert_string_equal(flags_of(*state, "musl-gcc a.c"), "");
}

static Scan scan(Arena *arena, const char *text)
{
    return scan_c(arena, text, strlen(text));
}

static void scans(void **state)
{
    assert_true(scan(*state, "/// \\COVERAGE").has_spec);
    assert_true(scan(*state, "/* @ covergae").has_spec);
    assert_false(scan(*state, "/* @param coverage, @code, @copyright").has_spec);

    Scan found = scan(*state, "#include\"a.h\"\n# include_next <b.h>\n#if __has_include(<c.h>)\n"
                              " * #include them all\n#include \"open");
    Text names = {.arena = *state};
    EACH(include, found.includes)
        text_format(&names, include->is_quoted ? "'%s'" : "<%s>", include->name);
    assert_string_equal(text_string(&names), "'a.h'<b.h><c.h>");
    assert_false(found.has_computed_include);
    assert_true(scan(*state, "\n  #  include NAME").has_computed_include);
    assert_int_equal(scan(*state, "#/**/include /* b */ \\\n\"a.h\"").includes.count, 1);
    assert_int_equal(scan(*state, "%:embed \"a\"\n#if __has_embed(<b>)").includes.count, 2);
    assert_true(scan(*state, "#define HAS(name) __has_include(name)").has_hidden_lookup);
    assert_true(scan(*state, "#define HAS __has_include").has_hidden_lookup);
    assert_true(scan(*state, "#embed NAME").has_hidden_lookup);
    assert_false(
        scan(*state, "#ifndef __has_include\n#define __has_include(x) 0").has_hidden_lookup);
}

static int make_arena(void **state)
{
    *state = arena_new();
    return 0;
}

static int free_arena(void **state)
{
    arena_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths),       cmocka_unit_test(ill_formed_utf8),
        cmocka_unit_test(long_values), cmocka_unit_test(shell_words),
        cmocka_unit_test(scans),       cmocka_unit_test(compile_commands),
    };
    return cmocka_run_group_tests(tests, make_arena, free_arena);
}
