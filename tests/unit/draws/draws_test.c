#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include <gamut.h>

#include <cmocka.h>

typedef struct Values {
    bool coin, rare;
    int any, small;
    int64_t wide;
    uint64_t high, bits;
} Values;

static void draw_each_kind(gamut_source *src, void *context)
{
    Values *values = context;
    values->coin = gamut_bool(src);
    values->rare = gamut_weighted(src, 1, 9);
    values->any = gamut_int(src);
    values->small = gamut_range(src, -3, 3);
    values->wide = gamut_range64(src, INT64_MIN, INT64_MAX);
    values->high = gamut_urange64(src, 5, UINT64_MAX);
    values->bits = gamut_bits(src, 64);
}

static uint64_t answer_an_end(gamut_source *src, const gamut_draw *draw, void *highest)
{
    (void)src;
    return *(bool *)highest ? draw->span : 0;
}

static void assert_ends(bool highest, const char *expected)
{
    Values values;
    gamut_source *src = gamut_from_callback(answer_an_end, &highest);
    assert_true(gamut_try(src, draw_each_kind, &values));
    assert_string_equal(gamut_recording(src), expected);
    assert_int_equal(values.any, highest ? INT_MAX : INT_MIN);
    assert_int_equal(values.wide, highest ? INT64_MAX : INT64_MIN);
    gamut_free(src);

    src = gamut_from_recording(expected);
    assert_true(gamut_try(src, draw_each_kind, &values));
    assert_string_equal(gamut_recording(src), expected);
    gamut_free(src);
}

static void both_ends_of_each_range_are_drawn_and_replayed(void **state)
{
    (void)state;
    assert_ends(false, "gamut-draws-1: 0, 0, -2147483648, -3, -9223372036854775808, 5, 0");
    assert_ends(true, "gamut-draws-1: 1, 1, 2147483647, 3, 9223372036854775807, "
                      "18446744073709551615, 18446744073709551615");
}

static void a_seed_is_uniform_and_honours_weights(void **state)
{
    (void)state;
    gamut_source *src = gamut_from_seed(1);
    int counts[7] = {0}, rare = 0, low_third = 0;
    for (int i = 0; i < 7000; i++) {
        counts[gamut_range(src, -3, 3) + 3]++;
        rare += gamut_weighted(src, UINT_MAX / 9, UINT_MAX);
        low_third += gamut_urange64(src, 0, 3 * (UINT64_C(1) << 62)) < UINT64_C(1) << 62;
        assert_true(gamut_weighted(src, 1, 0));
        assert_false(gamut_weighted(src, 0, 1));
    }
    for (int i = 0; i < 7; i++)
        assert_in_range(counts[i], 900, 1100);
    assert_in_range(rare, 600, 800);
    assert_in_range(low_third, 2200, 2470);
    gamut_free(src);
}

static void a_seed_gives_the_published_splitmix64_stream(void **state)
{
    (void)state;
    gamut_source *src = gamut_from_seed(0);
    assert_int_equal(gamut_bits(src, 64), 0xe220a8397b1dcdaf);
    assert_int_equal(gamut_bits(src, 64), 0x6e789e6aa1b965f4);
    gamut_free(src);
}

static void draw_to_300(gamut_source *src, void *value)
{
    *(int *)value = gamut_range(src, -1, 300);
}

static void bytes_reach_every_value_and_then_run_out(void **state)
{
    (void)state;
    for (int offset = 0; offset < 2 * 302; offset++) {
        unsigned char bytes[] = {(unsigned char)(offset >> 8), (unsigned char)offset, 0};
        gamut_source *src = gamut_from_bytes(bytes, sizeof bytes);
        int value = 0;
        assert_true(gamut_try(src, draw_to_300, &value));
        assert_int_equal(value, offset % 302 - 1);
        assert_false(gamut_try(src, draw_to_300, &value));
        assert_string_equal(gamut_discard_reason(src), "the bytes ran out");
        gamut_free(src);
    }
}

static void a_recording_that_does_not_fit_discards(void **state)
{
    (void)state;
    const char *misfits[] = {"", "301, 5", "-2", "18446744073709551615"};
    for (size_t i = 0; i < sizeof misfits / sizeof *misfits; i++) {
        gamut_source *src = gamut_from_recording(misfits[i]);
        int value = 0;
        assert_false(gamut_run(src, draw_to_300, &value, 10));
        assert_non_null(strstr(gamut_discard_reason(src), "record"));
        gamut_free(src);
    }
}

static void other_text_is_no_recording(void **state)
{
    (void)state;
    const char *texts[] = {
        "gamut-draws-2: 1",    "1x", "-", "1-2", "truefalse", "0x10", "18446744073709551616",
        "-9223372036854775809"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_null(gamut_from_recording(texts[i]));
}

static void a_bare_list_is_a_recording(void **state)
{
    (void)state;
    gamut_source *src = gamut_from_recording(" true,false -0\r\n");
    assert_true(gamut_bool(src));
    assert_false(gamut_bool(src));
    assert_int_equal(gamut_bits(src, 0), 0);
    gamut_free(src);
}

static void draw_nothing(gamut_source *src, void *kind)
{
    switch (*(int *)kind) {
    case 0:
        gamut_weighted(src, 0, 0);
        break;
    case 1:
        gamut_range(src, 1, 0);
        break;
    case 2:
        gamut_urange64(src, UINT64_MAX, 0);
        break;
    case 3:
        gamut_bits(src, 65);
        break;
    default:
        *(int *)kind = GAMUT_HOLE(src, int);
    }
}

static void a_draw_with_no_value_discards(void **state)
{
    (void)state;
    gamut_source *src = gamut_from_seed(1);
    for (int kind = 0; kind < 5; kind++)
        assert_false(gamut_run(src, draw_nothing, &kind, 3));
    assert_string_equal(gamut_recording(src), "gamut-draws-1:");
    gamut_free(src);
}

static void keep_only_seven(gamut_source *src, void *attempts)
{
    int *cell = gamut_alloc(src, sizeof *cell);
    assert_int_equal(*cell, 0);
    ++*(int *)attempts;
    assert_false(gamut_try(src, draw_nothing, &(int){0}));
    *cell = gamut_range(src, 0, 99);
    if (*cell != 7)
        gamut_discard(src);
}

static void the_driver_retries_and_records_the_last_attempt(void **state)
{
    (void)state;
    gamut_source *src = gamut_from_seed(1);
    int attempts = 0;
    assert_false(gamut_run(src, keep_only_seven, &attempts, 2));
    assert_int_equal(attempts, 2);
    gamut_clear(src);
    assert_true(gamut_run(src, keep_only_seven, &attempts, 10000));
    assert_null(gamut_discard_reason(src));
    assert_string_equal(gamut_recording(src), "gamut-draws-1: 7");
    gamut_free(src);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_ends_of_each_range_are_drawn_and_replayed),
        cmocka_unit_test(a_seed_is_uniform_and_honours_weights),
        cmocka_unit_test(a_seed_gives_the_published_splitmix64_stream),
        cmocka_unit_test(bytes_reach_every_value_and_then_run_out),
        cmocka_unit_test(a_recording_that_does_not_fit_discards),
        cmocka_unit_test(other_text_is_no_recording),
        cmocka_unit_test(a_bare_list_is_a_recording),
        cmocka_unit_test(a_draw_with_no_value_discards),
        cmocka_unit_test(the_driver_retries_and_records_the_last_attempt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
