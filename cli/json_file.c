#include "cli/json_file.h"

#include <iconv.h>
#include <stdint.h>
#include <string.h>

#include "system/unicode.h"

/* A document starts with an ASCII character, so a zero byte gives the byte order away. */
static const char *wide_encoding(SourceFile file)
{
    if (file.size < 2)
        return NULL;
    if (memcmp(file.bytes, "\xFF\xFE", 2) == 0 || (file.bytes[0] && !file.bytes[1]))
        return "UTF-16LE";
    return memcmp(file.bytes, "\xFE\xFF", 2) == 0 || !file.bytes[0] ? "UTF-16BE" : NULL;
}

static bool convert_to_utf8(Arena *arena, const char *encoding, SourceFile *file)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t capacity = 2 * file->size;
    char *bytes = NEW_ARRAY(arena, char, capacity);
    char *from = (char *)file->bytes;
    char *to = bytes;
    bool is_converted = iconv(converter, &from, &file->size, &to, &capacity) != (size_t)-1;
    (void)iconv_close(converter);
    *file = (SourceFile){file->path, bytes, (size_t)(to - bytes)};
    return is_converted;
}

static void release(void *document)
{
    json_decref(document);
}

static const char *remedy(SourceFile file, const json_error_t *error)
{
    static const char conflict[] = "<<<<<<< ";
    if (json_error_code(error) == json_error_invalid_utf8)
        return "; save the file as UTF-8";
    if (memmem(file.bytes, file.size, conflict, strlen(conflict)))
        return "; resolve the merge conflict";
    return file.size ? "" : "; the file is empty";
}

json_t *json_file_parse(Arena *arena, SourceFile file, Remark *fault)
{
    *fault = (Remark){{.file = file.path}, "this is neither UTF-8 nor well-formed UTF-16"};
    const char *encoding = wide_encoding(file);
    if (encoding && !convert_to_utf8(arena, encoding, &file))
        return NULL;
    size_t mark = strlen(BYTE_ORDER_MARK);
    if (file.size < mark || memcmp(file.bytes, BYTE_ORDER_MARK, mark) != 0)
        mark = 0;
    json_error_t error;
    json_t *document =
        json_loadb(file.bytes + mark, file.size - mark, JSON_REJECT_DUPLICATES, &error);
    if (document) {
        arena_defer(arena, release, document);
        return document;
    }
    fault->place.line = error.line > 0 ? (unsigned)error.line : 1;
    fault->place.column = error.column > 0 ? (unsigned)error.column : 1;
    fault->message =
        string_format(arena, "this is not JSON: %s%s", error.text, remedy(file, &error));
    return NULL;
}

const char *json_member_text(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}
