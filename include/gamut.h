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

#ifndef __GAMUT__ /* Nothing below is part of the interface. */

#ifdef __cplusplus
#define GAMUT_PRIVATE_CAST(type, value) static_cast<type>(value)
#else
#define GAMUT_PRIVATE_CAST(type, value) ((type)(value))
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

#endif /* __GAMUT__ */
#endif /* GAMUT_H */
