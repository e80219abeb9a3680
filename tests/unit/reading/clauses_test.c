#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "c/read/comments.h"

static void add_snippet(Text *text, const char *before, Snippet snippet)
{
    text_format(text, "%s<%.*s>", before, (int)(snippet.place.end - snippet.place.start),
                snippet.bytes);
}

static void add_spec(Text *text, const WrittenSpec *spec)
{
    static const char *const kinds[] = {
        [CLAUSE_REQUIRES] = "requires",   [CLAUSE_COVERS] = "covers",
        [CLAUSE_ONLY] = "only",           [CLAUSE_EXACTLY] = "exactly",
        [CLAUSE_DECREASES] = "decreases", [CLAUSE_YIELDS_OBJECT] = "object",
        [CLAUSE_YIELDS_ARRAY] = "array",  [CLAUSE_YIELDS_STRING] = "string",
        [CLAUSE_YIELDS_NAMED] = "named",  [CLAUSE_RANDOM_VALUE] = "seed",
        [CLAUSE_RANDOM_OBJECT] = "state", [CLAUSE_RANDOM_ARRAY] = "bytes",
        [CLAUSE_SOMETIMES] = "sometimes", [CLAUSE_OFTEN] = "often",
        [CLAUSE_GIVEN] = "given"};
    EACH(clause, spec->clauses) {
        if (clause->kind < CLAUSE_YIELDS_OBJECT)
            text_format(text, "%s<%s>", kinds[clause->kind], clause->text);
        else
            add_snippet(text, kinds[clause->kind], clause->expression);
        if (clause->extent.bytes)
            add_snippet(text, "", clause->extent);
        if (clause->kind == CLAUSE_OFTEN)
            text_format(text, "%g", clause->share);
        if (clause->kind == CLAUSE_GIVEN)
            text_format(text, "%u", clause->group);
    }
    EACH(field, spec->ignored) {
        add_snippet(text, "ignores", field->type);
        add_snippet(text, "", field->name);
    }
    EACH(component, spec->components)
        add_snippet(text, "using", *component);
    text_add(text, spec->is_trusted ? "trusted" : "");
    text_add(text, spec->ignores_result ? "no result" : "");
}

/* Checks that what is read of `source` starts with `expected`, or with `is_whole` is all of it. */
static void check(const char *source, const char *expected, bool is_whole)
{
    Arena *arena = arena_new();
    Text text = {.arena = arena};
    Remarks warnings = {0};
    WrittenSpecs specs =
        comments_read(arena, "a.c", (SourceFile){"/a.c", source, strlen(source)}, &warnings);
    EACH(spec, specs) {
        Remark fault = (*spec)->fault;
        if (fault.message)
            text_format(&text, "%u:%u %s", fault.place.line, fault.place.column, fault.message);
        else
            add_spec(&text, *spec);
    }
    EACH(warning, warnings)
        text_format(&text, "warning %u:%u", warning->place.line, warning->place.column);
    size_t size = is_whole || text.size < strlen(expected) ? text.size : strlen(expected);
    assert_string_equal(string_slice(arena, text_string(&text), size), expected);
    arena_free(arena);
}

static void reads_as(const char *source, const char *expected)
{
    check(source, expected, true);
}

static void fails_with(const char *source, const char *expected)
{
    check(source, expected, false);
}

static void each_comment_style_reads_alike(void **state)
{
    (void)state;
    static const char *const styles[] = {
        "/* @coverage covers a * b; */",
        "/*@coverage covers a * b;*/",
        "/** Prose.\n * \\Coverage\n *\n * covers a *\n * b;\n * @param a first\n */",
        "/*!\r\n** @coverage\r\n** covers a\r\n** * b;\r\n*/",
        "/* @coverage\r\tcovers a\r\t* b;\r*/",
        "/* @coverage\n *covers a * b;\n */",
        "// Don't mind this.\n// @coverage\n// covers a * // why\n// b;",
        "//! @COVERAGE: covers a * b;\n//!\n//! Prose.",
        "///////\n/// @coverage covers a * b;\n///////",
        "\xEF\xBB\xBF/*\xC2\xA0@coverage\xC2\xA0 covers a * b;\n * ------- */",
    };
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        reads_as(styles[i], "covers<a * b>");
}

static void each_clause_has_its_parts(void **state)
{
    (void)state;
    reads_as("/* @coverage trusted; requires a; only b; exactly c; decreases f(d, e), g; */",
             "requires<a>only<b>exactly<c>decreases<f(d, e)>decreases<g>trusted");
    reads_as("/* @coverage yields *out, (*p)[n[0]], string(s); yields T *m = *v; covers 1; */",
             "named<T *m = *v>object<out>array<(*p)><n[0]>string<s>covers<1>");
    reads_as("/* @coverage ignores struct s.a, t.b.c; using f, g; covers only == ';'; */",
             "covers<only == ';'>ignores<struct s><a>ignores<t><b.c>using<f>using<g>");
    reads_as("/* @coverage covers same(result, (struct p){.x = 1}); */",
             "covers<same(result, (struct p){.x = 1})>");
}

static void randomness_and_odds_have_their_parts(void **state)
{
    (void)state;
    reads_as("/* @coverage random a, *b, c[n]; ignores result; sometimes d; */",
             "seed<a>state<b>bytes<c><n>sometimes<d>no result");
    reads_as("/* @coverage often a; often at % 2 at 2.5%; */", "often<a>0.01often<at % 2>0.025");
    reads_as("/* @coverage given a = 1, b = f(2, 3); given a = 4; often c; */",
             "given<a><1>0given<b><f(2, 3)>0given<a><4>1often<c>0.01");
    reads_as("/* @coverage covers (int)\n given > 0; */", "covers<(int) given > 0>");
    fails_with("/* @coverage often a at 0%; */", "1:25 a share is above 0%");
    fails_with("/* @coverage often a at 101%; */", "1:25 a share is above 0%");
    fails_with("/* @coverage often a at 5; */", "1:25 a share is written");
    fails_with("/* @coverage given a; */", "1:20 `given` takes");
}

static void prose_is_told_from_clauses(void **state)
{
    (void)state;
    reads_as("/** @requires The table exists.\n * @coverage covers a;\n * @requires No lock; */",
             "covers<a>");
    reads_as("/* @coverage covers a;\n *\n * given a seed it is only slow; */", "covers<a>");
    reads_as("// @coverage covers a; // only a > 1;", "covers<a>");
    reads_as("// @coverage covers a; // it's odd only a > 1;", "covers<a>warning 1:36");
    reads_as("/* @coverage covers a;\n *\n * Odd. only a > 1; */", "covers<a>warning 3:9");
}

static void other_text_is_no_spec(void **state)
{
    (void)state;
    reads_as("char *s = \"/* @coverage covers a; */\"; char c = '\"';", "");
    reads_as("/* See the @coverage spec; it covers all.\n * @average 3\n * Coverage is good; */",
             "");
}

static void a_fault_has_its_place(void **state)
{
    (void)state;
    fails_with("/* @coverage\n * covers a\n * only b; */", "2:12 expected `;`");
    fails_with("/* @coverage covers a */", "1:22 expected `;`");
    fails_with("/* @coverage\r\n * cover a; */",
               "2:4 unknown clause `cover`; did you mean `covers`?");
    fails_with("/* @coverage */", "1:4 a spec needs a `covers`");
    fails_with("/* @coverage requires a; */", "1:4 a spec needs a `covers`");
    fails_with("/* @coverage covers ; */", "1:21 `covers` needs something");
    fails_with("/* @coverage covers f(a; */", "1:22 this `(` has no partner");
    fails_with("/* @coverage covers a) || (b; */", "1:22 this `)` has no partner");
    fails_with("/* @coverage covers a = 1; */", "1:23 a clause cannot change anything");
    fails_with("/* @coverage covers a, b; */", "1:22 a comma would drop");
    fails_with("/* @coverage covers 'a; */", "1:21 this quote or comment is not closed");
    fails_with("/* @coverage covers a\n#include <x>\n; */", "2:1 a clause cannot hold");
    fails_with("/* @coverage yields out; */", "1:21 `yields` takes");
    fails_with("/* @coverage yields *out[n]; */", "1:21 write `(*pointer)[n]`");
    fails_with("/* @coverage ignores cache; */", "1:22 `ignores` takes a field");
    fails_with("/* @coverage using f g; */", "1:20 `using` takes");
}

static void near_misses_are_warned_of(void **state)
{
    (void)state;
    reads_as("/* @coverge covers a; */", "warning 1:5");
    reads_as("/* @ coverage covers a; */", "warning 1:6");
    reads_as("// coverage\n// covers a;", "warning 1:4");
    reads_as("/* @covers a; */", "warning 1:5");
    reads_as("/* A die. @coverage covers a; */", "warning 1:12");
    reads_as("/* @coverage covers a;\n *\n * only b; */", "covers<a>warning 3:4");
    reads_as("/* @coverage covers a; */\n/* only b; */", "covers<a>warning 2:4");
}

static void fails_when_repeated(const char *start, const char *repeated, size_t count,
                                const char *expected)
{
    Arena *arena = arena_new();
    Text text = {.arena = arena};
    text_format(&text, "// @coverage\n// %s", start);
    for (size_t i = 0; i < count; i++)
        text_add(&text, repeated);
    fails_with(text_string(&text), expected);
    arena_free(arena);
}

static void limits_are_stated(void **state)
{
    (void)state;
    fails_when_repeated("covers ", "(", 100000, "2:75 brackets in a clause nest at most 64 deep");
    fails_when_repeated("covers ", "!", 100000, "2:4107 a clause has at most 4096 tokens");
    fails_when_repeated("", "only 1;", 100000, "2:1796 a spec has at most 256 clauses");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_comment_style_reads_alike),
        cmocka_unit_test(each_clause_has_its_parts),
        cmocka_unit_test(randomness_and_odds_have_their_parts),
        cmocka_unit_test(prose_is_told_from_clauses),
        cmocka_unit_test(other_text_is_no_spec),
        cmocka_unit_test(a_fault_has_its_place),
        cmocka_unit_test(near_misses_are_warned_of),
        cmocka_unit_test(limits_are_stated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
