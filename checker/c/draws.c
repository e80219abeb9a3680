#include "c/draws.h"

#include "base/text.h"

static const LibraryDraw draws[] = {
    {"gamut_bool", "s", .form = DRAW_BOOL},
    {"gamut_weighted", "snn", .form = DRAW_WEIGHTED},
    {"gamut_int", "s", .form = DRAW_SIGNED},
    {"gamut_range", "snn", .form = DRAW_INCLUSIVE},
    {"gamut_range64", "snn", .form = DRAW_INCLUSIVE},
    {"gamut_urange64", "snn", .form = DRAW_INCLUSIVE},
    {"gamut_bits", "sn", .form = DRAW_BITS},

    /* The C library and POSIX */
    {"rand", "", .form = DRAW_RAND},
    {"rand_r", "s", .form = DRAW_RAND},
    {"random", "", DRAW_WORD, .bits = 31},
    {"random_r", "so", DRAW_STORED, .bits = 31},
    {"lrand48", "", DRAW_WORD, .bits = 31},
    {"nrand48", "s", DRAW_WORD, .bits = 31},
    {"mrand48", "", DRAW_SIGNED, .bits = 32},
    {"jrand48", "s", DRAW_SIGNED, .bits = 32},
    {"drand48", "", DRAW_FRACTION, .bits = 48},
    {"erand48", "s", DRAW_FRACTION, .bits = 48},
    {"lrand48_r", "so", DRAW_STORED, .bits = 31},
    {"arc4random", "", DRAW_WORD, .bits = 32},
    {"arc4random_uniform", "n", .form = DRAW_BELOW},
    {"arc4random_buf", "on", .form = DRAW_BYTES},
    {"getentropy", "on", DRAW_BYTES, .bits = 256},
    {"getrandom", "onn", DRAW_BYTES, .status = STATUS_IS_COUNT},
    {"srand", "n", .form = DRAW_SEED},
    {"srandom", "n", .form = DRAW_SEED},
    {"srand48", "n", .form = DRAW_SEED},
    {"seed48", "o", .form = DRAW_RESEED},
    {"lcong48", "o", .form = DRAW_RESEED},
    {"initstate", "non", .form = DRAW_RESEED},
    {"setstate", "o", .form = DRAW_RESEED},
    {"srandom_r", "ns", .form = DRAW_RESEED},
    {"srand48_r", "ns", .form = DRAW_RESEED},

    /* theft */
    {"theft_random", "s", DRAW_WORD, .bits = 64},
    {"theft_random_bits", "sn", .form = DRAW_BITS},
    {"theft_random_choice", "sn", .form = DRAW_THEFT_CHOICE},
    {"theft_random_bits_bulk", "sno", .form = DRAW_BULK},
    {"theft_random_double", "s", .form = DRAW_INEXACT},
    {"theft_set_seed", "sn", .form = DRAW_RESEED},
    {"theft_random_set_seed", "sn", .form = DRAW_RESEED},

    /* GLib */
    {"g_random_int", "", DRAW_WORD, .bits = 32},
    {"g_random_int_range", "nn", .form = DRAW_HALF_OPEN},
    {"g_random_double", "", DRAW_FRACTION, .bits = 64},
    {"g_random_double_range", "nn", .form = DRAW_INEXACT},
    {"g_random_set_seed", "n", .form = DRAW_SEED},
    {"g_rand_int", "s", DRAW_WORD, .bits = 32},
    {"g_rand_int_range", "snn", .form = DRAW_HALF_OPEN},
    {"g_rand_double", "s", DRAW_FRACTION, .bits = 64},
    {"g_rand_double_range", "snn", .form = DRAW_INEXACT},
    {"g_rand_set_seed", "sn", .form = DRAW_RESEED},
    {"g_rand_set_seed_array", "son", .form = DRAW_RESEED},
    {"g_rand_new_with_seed", "n", .form = DRAW_RESEED},
    {"g_rand_new_with_seed_array", "on", .form = DRAW_RESEED},
    {"g_test_rand_int", "", DRAW_SIGNED, .bits = 32},
    {"g_test_rand_int_range", "nn", .form = DRAW_HALF_OPEN},
    {"g_test_rand_double", "", DRAW_FRACTION, .bits = 64},
    {"g_test_rand_double_range", "nn", .form = DRAW_INEXACT},

    /* munit */
    {"munit_rand_uint32", "", DRAW_WORD, .bits = 32},
    {"munit_rand_int_range", "nn", .form = DRAW_PROPER},
    {"munit_rand_double", "", DRAW_FRACTION, .bits = 32},
    {"munit_rand_memory", "no", .form = DRAW_BYTES},
    {"munit_rand_seed", "n", .form = DRAW_SEED},

    /* GSL, with its default generator, MT19937 */
    {"gsl_rng_get", "s", DRAW_WORD, .bits = 32},
    {"gsl_rng_uniform_int", "sn", DRAW_BELOW_OR_END, .bits = 32},
    {"gsl_rng_uniform", "s", DRAW_FRACTION, .bits = 32},
    {"gsl_rng_uniform_pos", "s", DRAW_POSITIVE, .bits = 32},
    {"gsl_rng_set", "sn", .form = DRAW_RESEED},

    /* libsodium and OpenSSL */
    {"randombytes_random", "", DRAW_WORD, .bits = 32},
    {"randombytes_uniform", "n", .form = DRAW_BELOW},
    {"randombytes_buf", "on", .form = DRAW_BYTES},
    {"RAND_bytes", "on", DRAW_BYTES, .status = STATUS_IS_ONE},
    {"RAND_priv_bytes", "on", DRAW_BYTES, .status = STATUS_IS_ONE},
    {"RAND_pseudo_bytes", "on", DRAW_BYTES, .status = STATUS_IS_ONE},
};

const LibraryDraw *library_draw(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(draws); i++)
        if (string_equal(draws[i].name, name))
            return &draws[i];
    return NULL;
}

bool library_is_vendored(const char *name)
{
    bool is_known = library_draw(name) || string_equal(name, "gamut_alloc") ||
                    string_equal(name, "gamut_discard") || string_equal(name, "theft_hook_get_env");
    return is_known && (string_starts_with(name, "gamut_") || string_starts_with(name, "theft_") ||
                        string_starts_with(name, "munit_"));
}
