/* Every format on one report, against the files in expected/. GAMUT_UPDATE=1 writes them anew. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "cli/codec.h"
#include "report/format.h"
#include "system/disk.h"

static const Style style = {.version = "1.2.3", .directory = "/project/src", .root = "/project"};

static Result result_at(const char *name, unsigned line, Status status, const char *message)
{
    return (Result){.name = name,
                    .place = {"gen.c", line, 6, 100, 100 + strlen(name)},
                    .status = status,
                    .message = message,
                    .spec = {.name = name},
                    .stats = {4, 3, 0.0125}};
}

static Result repaired_result(Arena *arena)
{
    Result result = result_at("die", 10, STATUS_INCOMPLETE, "die never produces some values");
    result.excerpt = "\tint die(void)";
    result.clause = "result >= 1 && result <= 6";
    result.missing = "result == 6";
    result.misses_more = true;
    PUSH(arena, result.example, (NamedValue){"result", "6"});
    result.repair.diff = "--- a/src/gen.c\n+++ b/src/gen.c\n@@ -12 +12 @@\n-% 5\r\n+% 6\r\n";
    result.repair.holes = 1;
    result.repair.terms = 2;
    result.repair.shares = (Shares){4096, 0.125, 0.75, 0.125, {0}};
    PUSH(arena, result.repair.shares.arguments, (NamedValue){"size", "10"});
    PUSH(arena, result.repair.edits, (LineEdit){"gen.c", 12, 12, "% 6\r\n"});
    return result;
}

static Result fallback_result(Arena *arena)
{
    Result result = repaired_result(arena);
    result.name = "other_die";
    result.repair.quality = QUALITY_FALLBACK;
    result.repair.suspect = (Place){"gen.c", 13, 5, 0, 0};
    return result;
}

static Report sample_report(Arena *arena)
{
    Result trusting = result_at("port", 4, STATUS_COMPLETE, "port can produce every value");
    PUSH(arena, trusting.assumed, (SpecName){.name = "rng_below", .is_trusted = true});
    Result unsound = result_at("pair", 20, STATUS_UNSOUND, "pair can produce a forbidden value");
    unsound.clause = "result.a < result.b";
    PUSH(arena, unsound.example, (NamedValue){"result", "(struct pair){.a = 0, .b = 0}"});
    PUSH(arena, unsound.draws, (NamedValue){"gamut_int", "0"});
    PUSH(arena, unsound.draws, (NamedValue){"gamut_bool", "true"});
    Result unknown = result_at("pair", 30, STATUS_UNKNOWN, "pair is neither proved nor refuted");
    unknown.cause = (Place){"../gen.h", 7, 3, 0, 0};
    unknown.evidence = (Assurance){EVIDENCE_BOUNDED, 6, 2000};
    unknown.is_disputed = true;
    PUSH(arena, unknown.notes, (Remark){unknown.cause, "this loop has no invariant"});

    Report report = {0};
    PUSH(arena, report.results, result_at("coin", 1, STATUS_COMPLETE, "coin is complete"));
    PUSH(arena, report.results, trusting);
    PUSH(arena, report.results, repaired_result(arena));
    PUSH(arena, report.results, fallback_result(arena));
    PUSH(arena, report.results, unsound);
    PUSH(arena, report.results, unknown);
    PUSH(arena, report.results,
         (Result){.name = "",
                  .place = {.file = "/elsewhere/a.c"},
                  .status = STATUS_INVALID,
                  .message = "cannot read it",
                  .spec = {.name = ""}});
    PUSH(arena, report.warnings, (Remark){{"gen.c", 40, 4, 0, 0}, "`@coverge` is no spec"});
    return report;
}

static void assert_formats_as_expected(Arena *arena, const Report *report)
{
#define X(constant, name, writer) {name, writer},
    static const struct {
        const char *name;
        Writer *write;
    } formats[] = {FORMATS(X)};
#undef X
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        Text actual = {.arena = arena};
        Text expected = {.arena = arena};
        const char *path = string_format(arena, "%s/tests/unit/report/expected/%s.txt",
                                         GAMUT_SOURCE_DIR, formats[i].name);
        assert_true(formats[i].write(&actual, report, &style));
        if (getenv("GAMUT_UPDATE"))
            assert_true(replace_file(arena, path, FILE_OUTPUT, actual.bytes, actual.size));
        assert_true(read_file(path, &expected));
        assert_string_equal(text_string(&actual), text_string(&expected));
    }
}

static void formats_match_their_golden_files(void **state)
{
    Report report = sample_report(*state);
    assert_formats_as_expected(*state, &report);
}

static void a_report_survives_encoding_and_no_prefix_decodes(void **state)
{
    Text bytes = {.arena = *state};
    Outcome outcome = {.report = sample_report(*state)};
    outcome_encode(&bytes, &outcome);
    for (size_t size = 0; size < bytes.size; size++)
        assert_false(outcome_decode(*state, bytes.bytes, size, &outcome));
    assert_true(outcome_decode(*state, bytes.bytes, bytes.size, &outcome));
    assert_formats_as_expected(*state, &outcome.report);
}

static void a_tested_patch_exits_as_an_unknown_does(void **state)
{
    Report report = {0};
    PUSH(*state, report.results, repaired_result(*state));
    assert_int_equal(report_exit_code(&report), 0);
    report.results.items[0].repair.quality = QUALITY_TESTED;
    assert_int_equal(report_exit_code(&report), 3);
    report.results.items[0].repair.quality = QUALITY_SAFE;
    assert_int_equal(report_exit_code(&report), 1);
}

static void each_microsecond_survives_encoding(void **state)
{
    Outcome outcome = {0};
    PUSH(*state, outcome.report.results, result_at("die", 1, STATUS_COMPLETE, "complete"));
    for (int microseconds = 0; microseconds < 1000; microseconds++) {
        Text bytes = {.arena = *state};
        outcome.report.results.items[0].stats.seconds = microseconds / 1e6;
        outcome_encode(&bytes, &outcome);
        assert_true(outcome_decode(*state, bytes.bytes, bytes.size, &outcome));
        assert_true(outcome.report.results.items[0].stats.seconds == microseconds / 1e6);
    }
}

static void an_edit_of_no_lines_does_not_decode(void **state)
{
    Text bytes = {.arena = *state};
    Outcome outcome = {0};
    PUSH(*state, outcome.report.results, repaired_result(*state));
    outcome.report.results.items[0].repair.edits.items[0].last_line = 11;
    outcome_encode(&bytes, &outcome);
    assert_false(outcome_decode(*state, bytes.bytes, bytes.size, &outcome));
}

static void a_long_annotation_is_cut_between_characters(void **state)
{
    Text message = {.arena = *state};
    for (int i = 0; i < 5000; i++)
        text_add(&message, "\xC3\xA9");
    Report report = {0};
    PUSH(*state, report.results, result_at("die", 1, STATUS_INVALID, message.bytes));
    Text out = {.arena = *state};
    assert_true(write_github(&out, &report, &style));
    assert_true(string_ends_with(out.bytes, "\xC3\xA9...\n"));
    assert_in_range(strlen(strrchr(out.bytes, ':') + 1), 4090, 4097);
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
        cmocka_unit_test(formats_match_their_golden_files),
        cmocka_unit_test(a_report_survives_encoding_and_no_prefix_decodes),
        cmocka_unit_test(a_tested_patch_exits_as_an_unknown_does),
        cmocka_unit_test(each_microsecond_survives_encoding),
        cmocka_unit_test(an_edit_of_no_lines_does_not_decode),
        cmocka_unit_test(a_long_annotation_is_cut_between_characters),
    };
    return cmocka_run_group_tests(tests, make_arena, free_arena);
}
