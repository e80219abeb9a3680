#include "cli/coder.h"

#include <string.h>

Codec codec_writing(Text *out)
{
    return (Codec){.arena = out->arena, .out = out};
}

Codec codec_reading(Arena *arena, const char *bytes, size_t size)
{
    return (Codec){.arena = arena, .at = bytes, .end = bytes + size};
}

bool codec_has_read_all(const Codec *codec)
{
    return !codec->is_damaged && codec->at == codec->end;
}

void code_require(Codec *codec, bool holds)
{
    codec->is_damaged |= !codec->out && !holds;
}

static uint64_t decode_number(Codec *codec)
{
    uint64_t number = 0;
    for (unsigned shift = 0; shift < 64 && codec->at < codec->end; shift += 7) {
        unsigned char byte = (unsigned char)*codec->at++;
        code_require(codec, shift < 63 || byte <= 1);
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return number;
    }
    codec->is_damaged = true;
    return 0;
}

uint64_t code_number(Codec *codec, uint64_t number, uint64_t most)
{
    if (!codec->out) {
        number = decode_number(codec);
        code_require(codec, number <= most);
        return codec->is_damaged ? 0 : number;
    }
    uint64_t rest = number;
    do {
        char byte = (char)((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0));
        text_add_bytes(codec->out, &byte, 1);
    } while (rest >>= 7);
    return number;
}

size_t code_count(Codec *codec, size_t count)
{
    return code_number(codec, count, codec->out ? 0 : (uint64_t)(codec->end - codec->at));
}

void *code_next_item(Codec *codec, void **items, size_t *count, size_t *capacity, size_t index,
                     size_t size)
{
    char *array = NULL;
    memcpy((void *)&array, (void *)items, sizeof array);
    if (!codec->out) {
        array = vector_reserve(codec->arena, array, (*count)++, capacity, size);
        memcpy((void *)items, (void *)&array, sizeof array);
    }
    return array + index * size;
}

void code_bytes(Codec *codec, const char **bytes, size_t *size)
{
    size_t mark = code_count(codec, *bytes ? *size + 1 : 0);
    *size = mark ? mark - 1 : 0;
    if (codec->out) {
        text_add_bytes(codec->out, *bytes, *size);
    } else if (mark && *size <= (size_t)(codec->end - codec->at)) {
        *bytes = string_slice(codec->arena, codec->at, *size);
        codec->at += *size;
    } else {
        code_require(codec, !mark);
    }
}

void code_optional(Codec *codec, const char **string)
{
    size_t size = *string ? strlen(*string) : 0;
    code_bytes(codec, string, &size);
    code_require(codec, !*string || strlen(*string) == size);
}

void code_string(Codec *codec, const char **string)
{
    code_optional(codec, string);
    code_require(codec, *string != NULL);
}

void code_digest(Codec *codec, Digest *digest)
{
    CODE_NUMBER(codec, digest->high, UINT64_MAX);
    CODE_NUMBER(codec, digest->low, UINT64_MAX);
}
