/* Bytes that stand for values, for the cache and for a worker's answer.
 *
 * One function for each type serves both directions, so the two cannot drift apart. A number takes
 * seven bits a byte, lowest first. A string is its size plus one and its bytes, and NULL is 0.
 */
#ifndef GAMUT_CLI_CODER_H
#define GAMUT_CLI_CODER_H

#include "system/digest.h"

typedef struct Codec {
    Arena *arena;
    Text *out; /* NULL when decoding */
    const char *at, *end;
    bool is_damaged;
} Codec;

Codec codec_writing(Text *out);
Codec codec_reading(Arena *arena, const char *bytes, size_t size);

/* Whether all the bytes have been decoded, and were well-formed. */
bool codec_has_read_all(const Codec *codec);

/* States what the readers of a decoded value rely on. */
void code_require(Codec *codec, bool holds);

/* Returns the number, which is 0 once the input is known to be damaged. */
uint64_t code_number(Codec *codec, uint64_t number, uint64_t most);

/* A count of things that each take at least one of the bytes left. */
size_t code_count(Codec *codec, size_t count);

void code_bytes(Codec *codec, const char **bytes, size_t *size);
void code_optional(Codec *codec, const char **string);
void code_string(Codec *codec, const char **string);
void code_digest(Codec *codec, Digest *digest);

#define CODE_NUMBER(codec, field, most)                                                            \
    ((field) = (__typeof__(field))code_number(codec, (uint64_t)(field), most))

/* Decoding allocates an item only as it gets to it, so a false count costs no memory. */
#define CODE_VECTOR(codec, vector, code_item)                                                      \
    for (size_t i = 0, count = code_count(codec, (vector).count);                                  \
         i < count && !(codec)->is_damaged; i++)                                                   \
    code_item(codec, code_next_item(codec, (void **)&(vector).items, &(vector).count,              \
                                    &(vector).capacity, i, ITEM_SIZE(vector)))

void *code_next_item(Codec *codec, void **items, size_t *count, size_t *capacity, size_t index,
                     size_t size);

#endif
