/* gamut.h: the draws that generators make, and the sources that answer them.
 *
 * One header for C99 and C++, with nothing to link. Each call of a draw takes exactly one value
 * from its source, even when its range holds only one. A source belongs to one thread at a time.
 * The checker defines __GAMUT__, and then sees the same names with no bodies. */
#ifndef GAMUT_H
#define GAMUT_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#if defined(__GAMUT__)
#define GAMUT_NORETURN _Noreturn
#elif defined(__GNUC__)
#define GAMUT_NORETURN __attribute__((__noreturn__))
#elif defined(_MSC_VER)
#define GAMUT_NORETURN __declspec(noreturn)
#else
#define GAMUT_NORETURN
#endif

#if defined(__GAMUT__)
#define GAMUT_API extern
#elif defined(__GNUC__)
#define GAMUT_API static inline __attribute__((__unused__))
#else
#define GAMUT_API static inline
#endif

typedef struct gamut_source gamut_source;

/* Draws. Ranges include both ends. A draw that has no value to give discards: both weights are 0,
 * `lo > hi`, or `count > 64`. */
GAMUT_API bool gamut_bool(gamut_source *src);
GAMUT_API bool gamut_weighted(gamut_source *src, unsigned yes, unsigned no);
GAMUT_API int gamut_int(gamut_source *src);
GAMUT_API int gamut_range(gamut_source *src, int lo, int hi);
GAMUT_API int64_t gamut_range64(gamut_source *src, int64_t lo, int64_t hi);
GAMUT_API uint64_t gamut_urange64(gamut_source *src, uint64_t lo, uint64_t hi);
GAMUT_API uint64_t gamut_bits(gamut_source *src, unsigned count);

/* Zeroed memory that the source owns; never NULL. */
GAMUT_API void *gamut_alloc(gamut_source *src, size_t size);

/* Leaves the innermost gamut_try or gamut_run by longjmp. Outside both, it aborts. */
GAMUT_API GAMUT_NORETURN void gamut_discard(gamut_source *src);

/* An expression of that type which discards, for `gamut repair` to fill. */
#if defined(__GAMUT__)
extern void *__gamut_hole(gamut_source *src);
#define GAMUT_HOLE(src, type) (*(__typeof__(type) *)__gamut_hole(src))
#elif defined(__GNUC__)
#define GAMUT_HOLE(src, type) (*(__typeof__(type) *)gamut_private_hole(src))
#else
#define GAMUT_HOLE(src, type) (*(type *)gamut_private_hole(src))
#endif

/* What a draw asks of its source: one of the values `lowest`, ..., `lowest + span`. */
typedef struct gamut_draw {
    uint64_t lowest; /* in two's complement if `is_signed`; false is 0 and true is 1 */
    uint64_t span;
    bool is_signed;
    unsigned yes, no; /* the weights of gamut_weighted, and otherwise 0 */
} gamut_draw;

/* Returns the value's distance from `draw->lowest`, at most `draw->span`. It may also discard. */
typedef uint64_t gamut_callback(gamut_source *src, const gamut_draw *draw, void *context);

/* Sources. The bytes are not copied. A source of bytes or of a recording discards when it runs
 * out. gamut_from_recording takes the text of gamut_recording, or a bare list of values such as
 * "1, -7, true", and returns NULL for any other text. */
GAMUT_API gamut_source *gamut_from_seed(uint64_t seed);
GAMUT_API gamut_source *gamut_from_recording(const char *text);
GAMUT_API gamut_source *gamut_from_bytes(const void *bytes, size_t size);
GAMUT_API gamut_source *gamut_from_callback(gamut_callback *callback, void *context);
GAMUT_API void gamut_free(gamut_source *src);

/* Frees what the source has allocated and starts a new recording. The draws go on where they are.
 */
GAMUT_API void gamut_clear(gamut_source *src);

/* The draws so far, as "gamut-draws-1: 1, -7, 0". The source owns the text. */
GAMUT_API const char *gamut_recording(gamut_source *src);

/* Why the last attempt was discarded; NULL if it was not. */
GAMUT_API const char *gamut_discard_reason(const gamut_source *src);

/* Drivers. Both return whether `body` ran to its end, and free what a discarded attempt allocated.
 * gamut_run tries up to `attempts` times and records only the last; it tries a recording or bytes
 * once. */
typedef void gamut_body(gamut_source *src, void *context);
GAMUT_API bool gamut_try(gamut_source *src, gamut_body *body, void *context);
GAMUT_API bool gamut_run(gamut_source *src, gamut_body *body, void *context, unsigned attempts);

/* Runs `property` on `trials` seeded sources, which favour the ends of ranges and repeat earlier
 * draws. After a failure it shrinks the draws, prints their recording, runs that smallest failing
 * case last and returns false. A discarded trial does not count, and it also fails if nearly all
 * are. GAMUT_SEED and GAMUT_REPLAY in the environment choose the seed or replay a recording. */
typedef bool gamut_property(gamut_source *src, void *context);
GAMUT_API bool gamut_for_all(gamut_property *property, void *context, unsigned trials);

/* An entry for cmocka's list of tests, which runs a property with a null context. It also shrinks a
 * case in which one of cmocka's assertions fails. */
#if defined(__GNUC__) && defined(__linux__)
#ifndef GAMUT_TRIALS
#define GAMUT_TRIALS 1000
#endif
#define gamut_unit_test(property)                                                                  \
    {#property, gamut_private_cmocka_test, gamut_private_cmocka_setup,                             \
     gamut_private_cmocka_teardown, __extension__(void *)(1 ? (property) : (gamut_property *)0)}
GAMUT_API int gamut_private_cmocka_setup(void **state);
GAMUT_API void gamut_private_cmocka_test(void **state);
GAMUT_API int gamut_private_cmocka_teardown(void **state);
#endif

#ifndef __GAMUT__ /* Nothing below is part of the interface. */

#ifdef __cplusplus
#define GAMUT_PRIVATE_CAST(type, value) static_cast<type>(value)
#else
#define GAMUT_PRIVATE_CAST(type, value) ((type)(value))
#endif
#if defined(__GNUC__) && __STDC_HOSTED__ &&                                                        \
    (defined(__unix__) || defined(__APPLE__) || defined(_WIN32))
#define GAMUT_PRIVATE_THREAD_LOCAL __thread
#elif defined(_MSC_VER)
#define GAMUT_PRIVATE_THREAD_LOCAL __declspec(thread)
#else
#define GAMUT_PRIVATE_THREAD_LOCAL
#endif
#define GAMUT_PRIVATE_VERSION "gamut-draws-1:"

typedef struct gamut_private_value {
    uint64_t bits;
    bool is_negative;
} gamut_private_value;

typedef struct gamut_private_values {
    gamut_private_value *items;
    size_t count, capacity;
} gamut_private_values;

struct gamut_source {
    gamut_callback *answer;
    void *context;
    bool is_finite;
    uint64_t state;              /* of a seeded source */
    const unsigned char *bytes;  /* a fuzzer's */
    gamut_private_values script; /* a recording's */
    size_t position, size;       /* in `bytes` or `script` */

    gamut_private_values drawn;
    void **blocks;
    size_t block_count, block_capacity;
    jmp_buf *driver;
    const char *reason;
};

GAMUT_API GAMUT_NORETURN void gamut_private_abort(const char *problem, const char *detail)
{
    fprintf(stderr, "gamut.h: %s%s\n", problem, detail);
    abort();
}

GAMUT_API void *gamut_private_need(void *memory)
{
    if (!memory)
        gamut_private_abort("out of memory", "");
    return memory;
}

/* `items`, with room for one more than `count`. */
GAMUT_API void *gamut_private_grow(void *items, size_t count, size_t *capacity, size_t item_size)
{
    if (count < *capacity)
        return items;
    *capacity = count ? 2 * count : 64;
    return gamut_private_need(realloc(items, *capacity * item_size));
}

GAMUT_API void gamut_private_push(gamut_private_values *values, gamut_private_value value)
{
    void *items = gamut_private_grow(values->items, values->count, &values->capacity, sizeof value);
    values->items = GAMUT_PRIVATE_CAST(gamut_private_value *, items);
    values->items[values->count++] = value;
}

GAMUT_API void gamut_private_release(gamut_source *src, size_t kept)
{
    while (src->block_count > kept)
        free(src->blocks[--src->block_count]);
}

GAMUT_API void *gamut_alloc(gamut_source *src, size_t size)
{
    void *blocks = gamut_private_grow(GAMUT_PRIVATE_CAST(void *, src->blocks), src->block_count,
                                      &src->block_capacity, sizeof(void *));
    src->blocks = GAMUT_PRIVATE_CAST(void **, blocks);
    return src->blocks[src->block_count++] = gamut_private_need(calloc(1, size ? size : 1));
}

GAMUT_API GAMUT_NORETURN void gamut_private_discard(gamut_source *src, const char *reason)
{
    if (!src->driver)
        gamut_private_abort("a discard outside gamut_try and gamut_run: ", reason);
    src->reason = reason;
    longjmp(*src->driver, 1);
}

GAMUT_API void gamut_discard(gamut_source *src)
{
    gamut_private_discard(src, "the generator called gamut_discard");
}

GAMUT_API void *gamut_private_hole(gamut_source *src)
{
    gamut_private_discard(src, "the generator reached a GAMUT_HOLE");
}

GAMUT_API const char *gamut_discard_reason(const gamut_source *src)
{
    return src->reason;
}

/* Where the draw's source answers `offset`, this is the draw's value. */
GAMUT_API gamut_private_value gamut_private_value_at(const gamut_draw *draw, uint64_t offset)
{
    gamut_private_value value;
    value.bits = draw->lowest + offset;
    value.is_negative = draw->is_signed && value.bits >> 63;
    return value;
}

GAMUT_API uint64_t gamut_private_take(gamut_source *src, const gamut_draw *draw)
{
    uint64_t offset = src->answer(src, draw, src->context);
    if (offset > draw->span)
        gamut_private_abort("a callback answered outside the draw's range", "");
    gamut_private_push(&src->drawn, gamut_private_value_at(draw, offset));
    return draw->lowest + offset;
}

GAMUT_API bool gamut_weighted(gamut_source *src, unsigned yes, unsigned no)
{
    gamut_draw draw = {no ? 0u : 1u, yes && no ? 1u : 0u, false, yes, no};
    if (!yes && !no)
        gamut_private_discard(src, "both weights are 0");
    return gamut_private_take(src, &draw) != 0;
}

GAMUT_API uint64_t gamut_urange64(gamut_source *src, uint64_t lo, uint64_t hi)
{
    gamut_draw draw = {lo, hi - lo, false, 0, 0};
    if (lo > hi)
        gamut_private_discard(src, "a range is empty");
    return gamut_private_take(src, &draw);
}

GAMUT_API int64_t gamut_range64(gamut_source *src, int64_t lo, int64_t hi)
{
    uint64_t bits = GAMUT_PRIVATE_CAST(uint64_t, lo);
    gamut_draw draw = {bits, GAMUT_PRIVATE_CAST(uint64_t, hi) - bits, true, 0, 0};
    if (lo > hi)
        gamut_private_discard(src, "a range is empty");
    bits = gamut_private_take(src, &draw);
    return bits >> 63 ? -GAMUT_PRIVATE_CAST(int64_t, ~bits) - 1 : GAMUT_PRIVATE_CAST(int64_t, bits);
}

GAMUT_API int gamut_range(gamut_source *src, int lo, int hi)
{
    return GAMUT_PRIVATE_CAST(int, gamut_range64(src, lo, hi));
}

GAMUT_API int gamut_int(gamut_source *src)
{
    const int highest = GAMUT_PRIVATE_CAST(int, ~0u >> 1);
    return gamut_range(src, -highest - 1, highest);
}

GAMUT_API bool gamut_bool(gamut_source *src)
{
    return gamut_weighted(src, 1, 1);
}

GAMUT_API uint64_t gamut_bits(gamut_source *src, unsigned count)
{
    if (count > 64)
        gamut_private_discard(src, "gamut_bits was asked for more than 64 bits");
    return gamut_urange64(src, 0, count ? UINT64_MAX >> (64 - count) : 0);
}

GAMUT_API gamut_source *gamut_from_callback(gamut_callback *callback, void *context)
{
    void *memory = gamut_private_need(calloc(1, sizeof(gamut_source)));
    gamut_source *src = GAMUT_PRIVATE_CAST(gamut_source *, memory);
    src->answer = callback;
    src->context = context;
    return src;
}

/* SplitMix64 (Steele, Lea and Flood, 2014), which gives every 64-bit word once in its period. */
GAMUT_API uint64_t gamut_private_word(gamut_source *src)
{
    uint64_t word = src->state += UINT64_C(0x9e3779b97f4a7c15);
    word = (word ^ (word >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ (word >> 27)) * UINT64_C(0x94d049bb133111eb);
    return word ^ (word >> 31);
}

/* Uniform in [0, span]: a word in the last, partial run of `span + 1` values is drawn again. */
GAMUT_API uint64_t gamut_private_uniform(gamut_source *src, uint64_t span)
{
    for (;;) {
        uint64_t word = gamut_private_word(src);
        uint64_t offset = span == UINT64_MAX ? word : word % (span + 1);
        if (word - offset <= UINT64_MAX - span)
            return offset;
    }
}

GAMUT_API uint64_t gamut_private_seeded(gamut_source *src, const gamut_draw *draw, void *context)
{
    (void)context;
    if (draw->yes && draw->no)
        return gamut_private_uniform(src, UINT64_C(0) + draw->yes + draw->no - 1) < draw->yes;
    return gamut_private_uniform(src, draw->span);
}

GAMUT_API gamut_source *gamut_from_seed(uint64_t seed)
{
    gamut_source *src = gamut_from_callback(gamut_private_seeded, NULL);
    src->state = seed;
    return src;
}

/* A draw takes as many bytes as its span has, most significant first. Weights play no part. */
GAMUT_API uint64_t gamut_private_fuzzed(gamut_source *src, const gamut_draw *draw, void *context)
{
    uint64_t word = 0;
    (void)context;
    for (uint64_t rest = draw->span; rest; rest >>= 8) {
        if (src->position == src->size)
            gamut_private_discard(src, "the bytes ran out");
        word = word << 8 | src->bytes[src->position++];
    }
    return draw->span == UINT64_MAX ? word : word % (draw->span + 1);
}

GAMUT_API gamut_source *gamut_from_bytes(const void *bytes, size_t size)
{
    gamut_source *src = gamut_from_callback(gamut_private_fuzzed, NULL);
    src->is_finite = true;
    src->bytes = GAMUT_PRIVATE_CAST(const unsigned char *, bytes);
    src->size = size;
    return src;
}

GAMUT_API uint64_t gamut_private_replayed(gamut_source *src, const gamut_draw *draw, void *context)
{
    gamut_private_value value;
    uint64_t offset;
    (void)context;
    if (src->position == src->script.count)
        gamut_private_discard(src, "the recording ran out");
    value = src->script.items[src->position++];
    offset = value.bits - draw->lowest;
    if (offset > draw->span ||
        gamut_private_value_at(draw, offset).is_negative != value.is_negative)
        gamut_private_discard(src, "a recorded value is outside its draw's range");
    return offset;
}

/* Steps over `word` if the text starts with it. */
GAMUT_API bool gamut_private_skip(const char **text, const char *word)
{
    const char *rest = *text;
    for (; *word; word++, rest++)
        if (*rest != *word)
            return false;
    *text = rest;
    return true;
}

GAMUT_API bool gamut_private_skip_separators(const char **text)
{
    const char *start = *text;
    while (**text == ',' || **text == ' ' || (**text >= '\t' && **text <= '\r'))
        ++*text;
    return *text != start;
}

GAMUT_API bool gamut_private_read(const char **text, gamut_private_value *value)
{
    const char *digits;
    bool has_minus;
    value->is_negative = false;
    value->bits = gamut_private_skip(text, "true");
    if (value->bits || gamut_private_skip(text, "false"))
        return true;
    has_minus = gamut_private_skip(text, "-");
    for (digits = *text; **text >= '0' && **text <= '9'; ++*text) {
        uint64_t digit = GAMUT_PRIVATE_CAST(uint64_t, **text - '0');
        if (value->bits > ((has_minus ? UINT64_C(1) << 63 : UINT64_MAX) - digit) / 10)
            return false;
        value->bits = value->bits * 10 + digit;
    }
    value->is_negative = has_minus && value->bits;
    value->bits = has_minus ? 0 - value->bits : value->bits;
    return *text != digits;
}

GAMUT_API gamut_source *gamut_from_recording(const char *text)
{
    gamut_source *src = gamut_from_callback(gamut_private_replayed, NULL);
    src->is_finite = true;
    gamut_private_skip(&text, GAMUT_PRIVATE_VERSION);
    gamut_private_skip_separators(&text);
    while (*text) {
        gamut_private_value value;
        if (!gamut_private_read(&text, &value) ||
            (*text && !gamut_private_skip_separators(&text))) {
            gamut_free(src);
            return NULL;
        }
        gamut_private_push(&src->script, value);
    }
    return src;
}

GAMUT_API const char *gamut_recording(gamut_source *src)
{
    size_t size = sizeof GAMUT_PRIVATE_VERSION + src->drawn.count * sizeof ", -9223372036854775808";
    char *text = GAMUT_PRIVATE_CAST(char *, gamut_alloc(src, size));
    size_t length = GAMUT_PRIVATE_CAST(size_t, snprintf(text, size, GAMUT_PRIVATE_VERSION));
    for (size_t i = 0; i < src->drawn.count; i++) {
        gamut_private_value value = src->drawn.items[i];
        unsigned long long magnitude = value.is_negative ? 0 - value.bits : value.bits;
        int written = snprintf(text + length, size - length, "%s %s%llu", i ? "," : "",
                               value.is_negative ? "-" : "", magnitude);
        length += GAMUT_PRIVATE_CAST(size_t, written);
    }
    return text;
}

GAMUT_API void gamut_clear(gamut_source *src)
{
    gamut_private_release(src, 0);
    src->drawn.count = 0;
}

GAMUT_API void gamut_free(gamut_source *src)
{
    if (!src)
        return;
    gamut_clear(src);
    free(GAMUT_PRIVATE_CAST(void *, src->blocks));
    free(src->drawn.items);
    free(src->script.items);
    free(src);
}

GAMUT_API bool gamut_try(gamut_source *src, gamut_body *body, void *context)
{
    jmp_buf here;
    jmp_buf *const outer = src->driver;
    const size_t kept = src->block_count;
    if (setjmp(here)) {
        src->driver = outer;
        gamut_private_release(src, kept);
        return false;
    }
    src->driver = &here;
    body(src, context);
    src->driver = outer;
    src->reason = NULL;
    return true;
}

GAMUT_API bool gamut_run(gamut_source *src, gamut_body *body, void *context, unsigned attempts)
{
    const size_t recorded = src->drawn.count;
    for (unsigned attempt = 0; attempt < attempts && !(attempt && src->is_finite); attempt++) {
        src->drawn.count = recorded;
        if (gamut_try(src, body, context))
            return true;
    }
    return false;
}

/* The runner. It shrinks the draws and not the value, as Hypothesis does (MacIver and Donaldson,
 * 2020), so each smaller case is again one that the generator makes. */

enum {
    GAMUT_PRIVATE_BIASED_DRAWS = 256, /* later ones are uniform, so that a recursion still ends */
    GAMUT_PRIVATE_SHRINK_RUNS = 50000,
    GAMUT_PRIVATE_SHORT_CASE = 64, /* the draws up to which every pair of places is tried */
    GAMUT_PRIVATE_LONGEST_CUT = 8
};

/* A draw's value, and the simplest that it could have been: the nearest to 0. */
typedef struct gamut_private_choice {
    uint64_t bits, simplest, span;
    bool is_below; /* the simplest */
    bool is_negative;
} gamut_private_choice;

typedef struct gamut_private_case {
    gamut_private_choice *items;
    size_t count, capacity;
} gamut_private_case;

typedef struct gamut_private_runner {
    gamut_property *property;
    void *context;
    gamut_source *src;
    uint64_t seed;
    unsigned passed;
    bool holds, is_biased, is_shrinking, is_running;
    gamut_private_case taken, best, candidate;
    unsigned runs_left;
    int channel; /* from a child process */
    struct gamut_private_runner *earlier;

    /* Runs the candidate, fills in `taken`, and tells whether the property failed. */
    bool (*fails)(struct gamut_private_runner *runner);
} gamut_private_runner;

GAMUT_API void gamut_private_append(gamut_private_case *choices, gamut_private_choice choice)
{
    void *items =
        gamut_private_grow(choices->items, choices->count, &choices->capacity, sizeof choice);
    choices->items = GAMUT_PRIVATE_CAST(gamut_private_choice *, items);
    choices->items[choices->count++] = choice;
}

GAMUT_API void gamut_private_copy(gamut_private_case *to, const gamut_private_case *from)
{
    to->count = 0;
    for (size_t i = 0; i < from->count; i++)
        gamut_private_append(to, from->items[i]);
}

GAMUT_API uint64_t gamut_private_simplest_offset(const gamut_draw *draw)
{
    uint64_t zero = 0 - draw->lowest;
    if (!draw->is_signed || !(draw->lowest >> 63))
        return 0;
    return zero < draw->span ? zero : draw->span;
}

/* An end of the range, its simplest value, an earlier draw or a small number; often a neighbour. */
GAMUT_API uint64_t gamut_private_favoured(gamut_private_runner *runner, const gamut_draw *draw)
{
    gamut_source *src = runner->src;
    uint64_t offset = gamut_private_simplest_offset(draw);
    uint64_t kind = gamut_private_uniform(src, 6);
    uint64_t step = gamut_private_uniform(src, 3) ? 0u : 1u;
    if (kind <= 1) {
        offset = kind ? draw->span : 0;
    } else if (kind <= 4 && runner->taken.count) {
        uint64_t earlier = gamut_private_uniform(src, runner->taken.count - 1);
        offset = runner->taken.items[earlier].bits - draw->lowest;
    } else if (kind == 5) {
        step = gamut_private_uniform(src, UINT64_MAX >> gamut_private_uniform(src, 63));
    } else {
        step = gamut_private_uniform(src, UINT64_C(15) >> gamut_private_uniform(src, 4));
    }
    return gamut_private_uniform(src, 1) ? offset + step : offset - step;
}

GAMUT_API uint64_t gamut_private_fresh(gamut_private_runner *runner, const gamut_draw *draw)
{
    if (runner->is_biased && draw->span > 1 && runner->taken.count < GAMUT_PRIVATE_BIASED_DRAWS &&
        gamut_private_uniform(runner->src, 1)) {
        uint64_t offset = gamut_private_favoured(runner, draw);
        if (offset <= draw->span)
            return offset;
    }
    return gamut_private_seeded(runner->src, draw, NULL);
}

/* A candidate need not fit its draws. Where it does not, they get their simplest value. */
GAMUT_API uint64_t gamut_private_scripted(gamut_private_runner *runner, const gamut_draw *draw)
{
    size_t at = runner->taken.count;
    if (at == runner->best.count)
        gamut_private_discard(runner->src, "the case is longer than the one that is being shrunk");
    if (at < runner->candidate.count &&
        runner->candidate.items[at].bits - draw->lowest <= draw->span)
        return runner->candidate.items[at].bits - draw->lowest;
    return gamut_private_simplest_offset(draw);
}

GAMUT_API uint64_t gamut_private_choose(gamut_source *src, const gamut_draw *draw, void *context)
{
    gamut_private_runner *runner = GAMUT_PRIVATE_CAST(gamut_private_runner *, context);
    uint64_t simplest = gamut_private_simplest_offset(draw);
    uint64_t offset = runner->is_shrinking ? gamut_private_scripted(runner, draw)
                                           : gamut_private_fresh(runner, draw);
    gamut_private_choice choice = {draw->lowest + offset, draw->lowest + simplest, draw->span,
                                   offset < simplest,
                                   gamut_private_value_at(draw, offset).is_negative};
    (void)src;
    gamut_private_append(&runner->taken, choice);
    return offset;
}

GAMUT_API void gamut_private_judge(gamut_source *src, void *context)
{
    gamut_private_runner *runner = GAMUT_PRIVATE_CAST(gamut_private_runner *, context);
    runner->holds = runner->property(src, runner->context);
}

/* Runs the property once. A discard leaves its reason with the source. */
GAMUT_API bool gamut_private_fails(gamut_private_runner *runner)
{
    bool has_ended;
    gamut_clear(runner->src);
    runner->taken.count = 0;
    runner->is_running = true;
    has_ended = gamut_try(runner->src, gamut_private_judge, runner);
    runner->is_running = false;
    return has_ended && !runner->holds;
}

GAMUT_API uint64_t gamut_private_distance(gamut_private_choice choice)
{
    return choice.is_below ? choice.simplest - choice.bits : choice.bits - choice.simplest;
}

/* Fewer draws come first, and then the first draw that differs decides: 0, 1, -1, 2, -2 and so on.
 */
GAMUT_API bool gamut_private_is_smaller(const gamut_private_case *a, const gamut_private_case *b)
{
    for (size_t i = 0; a->count == b->count && i < a->count; i++) {
        uint64_t left = gamut_private_distance(a->items[i]);
        uint64_t right = gamut_private_distance(b->items[i]);
        if (left != right || a->items[i].is_below != b->items[i].is_below)
            return left != right ? left < right : b->items[i].is_below;
    }
    return a->count < b->count;
}

/* Makes the candidate the best case if it fails and is smaller. The next starts from the best. */
GAMUT_API bool gamut_private_improves(gamut_private_runner *runner)
{
    bool improves = runner->runs_left && runner->fails(runner) &&
                    gamut_private_is_smaller(&runner->taken, &runner->best);
    if (improves)
        gamut_private_copy(&runner->best, &runner->taken);
    runner->runs_left -= runner->runs_left ? 1u : 0u;
    gamut_private_copy(&runner->candidate, &runner->best);
    return improves;
}

/* The edits to the candidate. Each leaves alone a place that the case no longer has. */
GAMUT_API void gamut_private_cut(gamut_private_runner *runner, size_t start, size_t size)
{
    gamut_private_case *choices = &runner->candidate;
    if (start + size > choices->count)
        return;
    choices->count -= size;
    for (size_t i = start; i < choices->count; i++)
        choices->items[i] = choices->items[i + size];
}

GAMUT_API void gamut_private_add(gamut_private_runner *runner, size_t at, uint64_t amount)
{
    if (at < runner->candidate.count)
        runner->candidate.items[at].bits += amount;
}

GAMUT_API bool gamut_private_has(const gamut_private_runner *runner, size_t count)
{
    return runner->runs_left && count <= runner->best.count;
}

/* Leaves draws out: an element of a list, or all that leads down to a subtree. */
GAMUT_API void gamut_private_try_cuts(gamut_private_runner *runner)
{
    for (size_t size = runner->best.count; size;
         size = size > GAMUT_PRIVATE_SHORT_CASE / 2 ? size / 2 : size - 1) {
        for (size_t start = 0; gamut_private_has(runner, start + size);) {
            gamut_private_cut(runner, start, size);
            if (!gamut_private_improves(runner))
                start += size > GAMUT_PRIVATE_LONGEST_CUT &&
                                 runner->best.count > GAMUT_PRIVATE_SHORT_CASE
                             ? size
                             : 1;
        }
    }
}

/* Changes one draw and leaves later ones out with it: a length and an element, or the choice of a
 * node and its children. */
GAMUT_API void gamut_private_try_paired_cuts(gamut_private_runner *runner, size_t at)
{
    for (size_t size = GAMUT_PRIVATE_LONGEST_CUT + 1; size--;) {
        for (size_t start = at + 1; gamut_private_has(runner, start + size);) {
            gamut_private_choice choice = runner->best.items[at];
            bool is_simplest = choice.bits == choice.simplest;
            if (is_simplest ? choice.span != 1 || start > at + 1 : !size && start > at + 1)
                break;
            gamut_private_add(runner, at, is_simplest || choice.is_below ? 1 : UINT64_MAX);
            gamut_private_cut(runner, start, size);
            if (!gamut_private_improves(runner))
                start++;
        }
    }
}

/* Leaves out two runs of draws: a node and its other child, which stand around the one that stays.
 */
GAMUT_API void gamut_private_try_double_cuts(gamut_private_runner *runner, size_t at)
{
    for (size_t sizes = 0; sizes < 9; sizes++) {
        size_t first = 1 + sizes / 3, second = 1 + sizes % 3;
        for (size_t start = at + first + 1; gamut_private_has(runner, start + second); start++) {
            gamut_private_cut(runner, start, second);
            gamut_private_cut(runner, at, first);
            (void)gamut_private_improves(runner);
        }
    }
}

/* What follows a draw that moves: no other, all that equal it, or one that keeps their difference
 * or their sum. */
typedef enum gamut_private_tie {
    GAMUT_PRIVATE_ALONE,
    GAMUT_PRIVATE_EQUALS,
    GAMUT_PRIVATE_DIFFERENCE,
    GAMUT_PRIVATE_SUM
} gamut_private_tie;

GAMUT_API bool gamut_private_move(gamut_private_runner *runner, size_t at, gamut_private_tie tie,
                                  size_t other, uint64_t step)
{
    gamut_private_choice choice = runner->best.items[at];
    uint64_t amount = choice.is_below ? step : 0 - step;
    bool has_partner = tie != GAMUT_PRIVATE_EQUALS;
    for (size_t i = at + 1; tie == GAMUT_PRIVATE_EQUALS && i < runner->best.count; i++) {
        if (runner->best.items[i].bits == choice.bits && runner->best.items[i].span > 1) {
            gamut_private_add(runner, i, amount);
            has_partner = true;
        }
    }
    if (!has_partner)
        return false;
    gamut_private_add(runner, at, amount);
    if (tie == GAMUT_PRIVATE_DIFFERENCE || tie == GAMUT_PRIVATE_SUM)
        gamut_private_add(runner, other, tie == GAMUT_PRIVATE_SUM ? 0 - amount : amount);
    return gamut_private_improves(runner);
}

/* Moves a draw towards its simplest value, by all the way and then by ever smaller powers of two.
 */
GAMUT_API void gamut_private_try_moves(gamut_private_runner *runner, size_t at,
                                       gamut_private_tie tie, size_t other)
{
    uint64_t distance =
        gamut_private_has(runner, at + 1) ? gamut_private_distance(runner->best.items[at]) : 0;
    if (!distance || gamut_private_move(runner, at, tie, other, distance))
        return;
    for (uint64_t step = UINT64_C(1) << 63; step && gamut_private_has(runner, at + 1); step /= 2)
        if (step < gamut_private_distance(runner->best.items[at]))
            (void)gamut_private_move(runner, at, tie, other, step);
}

/* Values that no halving finds: the few simplest on either side, the draw's own opposite, and those
 * just below it, as when only every third number fails. */
GAMUT_API void gamut_private_try_values(gamut_private_runner *runner, size_t at)
{
    const uint64_t few = 16;
    for (uint64_t guess = 1; guess <= 3 * few && gamut_private_has(runner, at + 1); guess++) {
        gamut_private_choice choice = runner->best.items[at];
        uint64_t distance = gamut_private_distance(choice);
        uint64_t wanted = guess <= 2 * few ? (guess + 1) / 2 : distance - (guess - 2 * few - 1);
        bool is_below = guess <= 2 * few ? guess % 2 == 0 : choice.is_below && wanted < distance;
        if (wanted > distance || (wanted == distance && (is_below || !choice.is_below)))
            continue;
        runner->candidate.items[at].bits =
            is_below ? choice.simplest - wanted : choice.simplest + wanted;
        (void)gamut_private_improves(runner);
    }
}

GAMUT_API void gamut_private_try_pairs(gamut_private_runner *runner, size_t at)
{
    for (size_t other = at + 1;
         other <= at + GAMUT_PRIVATE_SHORT_CASE && gamut_private_has(runner, other + 1); other++) {
        runner->candidate.items[at] = runner->best.items[other];
        runner->candidate.items[other] = runner->best.items[at];
        (void)gamut_private_improves(runner);
        gamut_private_try_moves(runner, at, GAMUT_PRIVATE_DIFFERENCE, other);
        gamut_private_try_moves(runner, at, GAMUT_PRIVATE_SUM, other);
    }
}

/* The passes of one level, the cheapest first. */
GAMUT_API void gamut_private_shrink_level(gamut_private_runner *runner, int level)
{
    if (level == 0)
        gamut_private_try_cuts(runner);
    for (size_t at = 0; gamut_private_has(runner, at + 1); at++) {
        if (level == 0) {
            gamut_private_try_moves(runner, at, GAMUT_PRIVATE_EQUALS, 0);
            gamut_private_try_moves(runner, at, GAMUT_PRIVATE_ALONE, 0);
        } else if (level == 1) {
            gamut_private_try_paired_cuts(runner, at);
        } else if (level == 2) {
            gamut_private_try_values(runner, at);
            gamut_private_try_pairs(runner, at);
        } else {
            gamut_private_try_double_cuts(runner, at);
        }
    }
}

/* Shrinks the case that was taken last, and leaves the smallest as the candidate. */
GAMUT_API void gamut_private_shrink(gamut_private_runner *runner, unsigned runs)
{
    gamut_private_case before = {NULL, 0, 0};
    runner->is_shrinking = true;
    runner->runs_left = runs;
    gamut_private_copy(&runner->best, &runner->taken);
    gamut_private_copy(&runner->candidate, &runner->taken);
    do {
        gamut_private_copy(&before, &runner->best);
        /* The cheap level comes three times only: it moves two tied draws by one step a time. */
        for (int level = -2; level <= 3; level++)
            gamut_private_shrink_level(runner, level < 0 ? 0 : level);
    } while (gamut_private_is_smaller(&runner->best, &before));
    free(before.items);
    runner->runs_left = 0;
}

GAMUT_API void gamut_private_report(gamut_private_runner *runner, const gamut_private_case *choices,
                                    const char *problem)
{
    gamut_clear(runner->src);
    for (size_t i = 0; i < choices->count; i++) {
        gamut_private_value value = {choices->items[i].bits, choices->items[i].is_negative};
        gamut_private_push(&runner->src->drawn, value);
    }
    fprintf(
        stderr,
        "gamut: the property %s in trial %u of seed %llu; replay it with\n  GAMUT_REPLAY='%s'\n",
        problem, runner->passed + 1, GAMUT_PRIVATE_CAST(unsigned long long, runner->seed),
        gamut_recording(runner->src));
}

GAMUT_API bool gamut_private_replay(gamut_private_runner *runner, const char *recording)
{
    gamut_source *src = gamut_from_recording(recording);
    if (!src) {
        fprintf(stderr, "gamut: GAMUT_REPLAY is not a recording: %s\n", recording);
        return false;
    }
    gamut_free(runner->src);
    runner->src = src;
    if (!gamut_try(src, gamut_private_judge, runner)) {
        fprintf(stderr, "gamut: GAMUT_REPLAY does not fit this property: %s\n",
                gamut_discard_reason(src));
        return false;
    }
    if (!runner->holds)
        fprintf(stderr, "gamut: the property fails on %s\n", gamut_recording(src));
    return runner->holds;
}

GAMUT_API bool gamut_private_read_seed(uint64_t *seed)
{
    const char *text = getenv("GAMUT_SEED");
    const char *rest = text;
    gamut_private_value value = {0, false};
    if (text && *text &&
        (*text < '0' || *text > '9' || !gamut_private_read(&rest, &value) || *rest)) {
        fprintf(stderr, "gamut: GAMUT_SEED is not a whole number of up to 64 bits: %s\n", text);
        return false;
    }
    *seed = value.bits;
    return true;
}

GAMUT_API bool gamut_private_search(gamut_private_runner *runner, unsigned trials)
{
    const char *recording = getenv("GAMUT_REPLAY");
    if (recording && *recording)
        return gamut_private_replay(runner, recording);
    if (!gamut_private_read_seed(&runner->seed))
        return false;
    runner->src->state = runner->seed;
    for (uint64_t attempt = 0; runner->passed < trials; attempt++) {
        runner->is_biased = attempt % 4 != 3;
        if (gamut_private_fails(runner)) {
            gamut_private_shrink(runner, GAMUT_PRIVATE_SHRINK_RUNS);
            gamut_private_report(runner, &runner->best, "fails");
            if (!gamut_private_fails(runner))
                fprintf(stderr, "gamut: that case did not fail again, so the property depends on "
                                "more than its draws\n");
            return false;
        }
        runner->passed += gamut_discard_reason(runner->src) ? 0u : 1u;
        if (attempt >= UINT64_C(1000) * (runner->passed + UINT64_C(10))) {
            fprintf(stderr, "gamut: gave up after %u trials, since nearly all are discarded: %s\n",
                    runner->passed, gamut_discard_reason(runner->src));
            return false;
        }
    }
    return true;
}

GAMUT_API gamut_private_runner *gamut_private_runner_new(gamut_property *property, void *context)
{
    void *memory = gamut_private_need(calloc(1, sizeof(gamut_private_runner)));
    gamut_private_runner *runner = GAMUT_PRIVATE_CAST(gamut_private_runner *, memory);
    runner->property = property;
    runner->context = context;
    runner->src = gamut_from_callback(gamut_private_choose, runner);
    runner->fails = gamut_private_fails;
    return runner;
}

GAMUT_API void gamut_private_runner_free(gamut_private_runner *runner)
{
    gamut_free(runner->src);
    free(runner->taken.items);
    free(runner->best.items);
    free(runner->candidate.items);
    free(runner);
}

/* A framework's assertion leaves a property by longjmp or exit. Such runs stay on this list, and
 * are reported when the program ends. */
GAMUT_API gamut_private_runner **gamut_private_unfinished(void)
{
    static GAMUT_PRIVATE_THREAD_LOCAL gamut_private_runner *latest;
    return &latest;
}

GAMUT_API void gamut_private_report_unfinished(void)
{
    for (gamut_private_runner *runner; (runner = *gamut_private_unfinished()) != NULL;) {
        *gamut_private_unfinished() = runner->earlier;
        if (runner->is_running && (runner->runs_left || !runner->is_shrinking))
            gamut_private_report(runner, &runner->taken, "did not return");
        gamut_private_runner_free(runner);
    }
}

GAMUT_API bool gamut_for_all(gamut_property *property, void *context, unsigned trials)
{
    static GAMUT_PRIVATE_THREAD_LOCAL bool is_registered;
    gamut_private_runner *runner = gamut_private_runner_new(property, context);
    gamut_private_runner **link = gamut_private_unfinished();
    bool holds;
    is_registered = is_registered || atexit(gamut_private_report_unfinished) == 0;
    runner->earlier = *link;
    *link = runner;
    holds = gamut_private_search(runner, trials);
    while (*link != runner)
        link = &(*link)->earlier;
    *link = runner->earlier;
    gamut_private_runner_free(runner);
    return holds;
}

#ifdef gamut_unit_test

/* Under names of their own, so that this header takes none from the program that includes it. */
extern int gamut_private_fork(void) __asm__("fork");
extern int gamut_private_pipe(int *ends) __asm__("pipe");
extern int gamut_private_close(int descriptor) __asm__("close");
extern int gamut_private_wait(int process, int *status, int options) __asm__("waitpid");
extern long gamut_private_receive(int descriptor, void *bytes, size_t size) __asm__("read");
extern long gamut_private_send(int descriptor, const void *bytes, size_t size) __asm__("write");
extern int gamut_private_setenv(const char *name, const char *value,
                                int replaces) __asm__("setenv");
extern void (*gamut_private_signal(int number, void (*handler)(int)))(int) __asm__("signal");
extern void gamut_private_cmocka_fail(const char *file, int line) __asm__("_fail");

GAMUT_API uint64_t gamut_private_choose_aloud(gamut_source *src, const gamut_draw *draw,
                                              void *context)
{
    gamut_private_runner *runner = GAMUT_PRIVATE_CAST(gamut_private_runner *, context);
    uint64_t offset = gamut_private_choose(src, draw, context);
    (void)gamut_private_send(runner->channel, &runner->taken.items[runner->taken.count - 1],
                             sizeof(gamut_private_choice));
    return offset;
}

GAMUT_API GAMUT_NORETURN void gamut_private_be_child(gamut_private_runner *runner)
{
    static const int fatal_signals[] = {4, 6, 7, 8, 11}; /* ILL, ABRT, BUS, FPE and SEGV */
    for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++)
        (void)gamut_private_signal(fatal_signals[i], _Exit);
    (void)gamut_private_setenv("CMOCKA_TEST_ABORT", "1", 1);
    if (runner->runs_left &&
        (!freopen("/dev/null", "w", stdout) || !freopen("/dev/null", "w", stderr)))
        _Exit(0);
    runner->src->answer = gamut_private_choose_aloud;
    _Exit(gamut_private_fails(runner));
}

/* Only cmocka can catch its assertions, so each candidate runs in a child process, which tells its
 * draws as it makes them. It is silent while there are runs left. */
GAMUT_API bool gamut_private_fails_in_child(gamut_private_runner *runner)
{
    gamut_private_choice choice;
    int ends[2], status = 0, child;
    if (fflush(NULL) != 0 || gamut_private_pipe(ends) != 0)
        return false;
    runner->channel = ends[1];
    child = gamut_private_fork();
    if (child == 0)
        gamut_private_be_child(runner);
    (void)gamut_private_close(ends[1]);
    runner->taken.count = 0;
    while (gamut_private_receive(ends[0], &choice, sizeof choice) > 0)
        gamut_private_append(&runner->taken, choice);
    (void)gamut_private_close(ends[0]);
    return child > 0 && gamut_private_wait(child, &status, 0) == child && status != 0;
}

GAMUT_API int gamut_private_cmocka_setup(void **state)
{
    *state = gamut_private_runner_new(__extension__(gamut_property *) * state, NULL);
    return 0;
}

GAMUT_API void gamut_private_cmocka_test(void **state)
{
    if (!gamut_private_search(GAMUT_PRIVATE_CAST(gamut_private_runner *, *state), GAMUT_TRIALS))
        gamut_private_cmocka_fail(__FILE__, __LINE__);
}

GAMUT_API int gamut_private_cmocka_teardown(void **state)
{
    gamut_private_runner *runner = GAMUT_PRIVATE_CAST(gamut_private_runner *, *state);
    if (runner->is_running && (runner->runs_left || !runner->is_shrinking)) {
        runner->fails = gamut_private_fails_in_child;
        gamut_private_shrink(runner, GAMUT_PRIVATE_SHRINK_RUNS / 10);
        gamut_private_report(runner, &runner->best, "fails");
        if (gamut_private_fails_in_child(runner))
            fputc('\n', stderr);
    }
    gamut_private_runner_free(runner);
    return 0;
}

#endif /* gamut_unit_test */
#endif /* __GAMUT__ */
#endif /* GAMUT_H */
