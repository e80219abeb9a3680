#include "report/document.h"

#include "system/unicode.h"

json_t *document_string(Arena *arena, const char *string)
{
    return string ? json_string(as_utf8(arena, string)) : NULL;
}

json_t *document_strings(Arena *arena, Strings strings)
{
    json_t *array = json_array();
    EACH(string, strings)
        json_array_append_new(array, document_string(arena, *string));
    return array;
}

json_t *document_unless_empty(json_t *collection)
{
    if (json_array_size(collection) || json_object_size(collection))
        return collection;
    json_decref(collection);
    return NULL;
}

static int append(const char *bytes, size_t size, void *out)
{
    text_add_bytes(out, bytes, size);
    return 0;
}

bool document_write(Text *out, json_t *document)
{
    int error = json_dump_callback(document, append, out, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    json_decref(document);
    text_add(out, "\n");
    return error == 0;
}
