/* Prints what each source of gamut.h draws, and replays the recordings that it is given. */
#include <gamut.h>
#include <inttypes.h>
#include <stdio.h>

static void draw_each_kind(gamut_source *src, void *context)
{
    int *cell = gamut_alloc(src, sizeof *cell);
    (void)context;
    *cell = gamut_range(src, -3, 1000);
    if (*cell % 5 == 0)
        gamut_discard(src);
    printf("%d", *cell);
    printf(" %d", gamut_bool(src));
    printf(" %d", gamut_weighted(src, 3, 7));
    printf(" %d", gamut_int(src));
    printf(" %" PRId64, gamut_range64(src, INT64_MIN, 5));
    printf(" %" PRIu64, gamut_urange64(src, 9, UINT64_MAX));
    printf(" %" PRIu64, gamut_bits(src, 13));
}

static uint64_t middle(gamut_source *src, const gamut_draw *draw, void *context)
{
    (void)src;
    (void)context;
    return draw->span / 2;
}

static void show(gamut_source *src)
{
    for (int trial = 0; trial < 2; trial++) {
        gamut_clear(src);
        bool has_ended = gamut_run(src, draw_each_kind, NULL, 10);
        printf(" | %s\n", has_ended ? gamut_recording(src) : gamut_discard_reason(src));
    }
    gamut_free(src);
}

int main(int count, char **arguments)
{
    unsigned char bytes[50];
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = (unsigned char)(i * 37 + 11);
    for (int i = 1; i < count; i++)
        show(gamut_from_recording(arguments[i]));
    if (count > 1)
        return 0;
    for (uint64_t seed = 0; seed < 4; seed++)
        show(gamut_from_seed(seed * 0x4000000000000001));
    show(gamut_from_bytes(bytes, sizeof bytes));
    show(gamut_from_callback(middle, NULL));
    return 0;
}
