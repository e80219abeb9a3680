#include "report/document.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "system/unicode.h"

static void *allocate(size_t size)
{
    void *memory = malloc(size);
    if (memory)
        return memory;
    (void)fputs("gamut: out of memory\n", stderr);
    _exit(ARENA_EXIT_NO_MEMORY);
}

void document_never_lack_memory(void)
{
    json_set_alloc_funcs(allocate, free);
}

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

json_t *document_values(Arena *arena, NamedValues values)
{
    json_t *object = json_object();
    EACH(value, values)
        json_object_set_new(object, as_utf8(arena, value->name),
                            document_string(arena, value->value));
    return object;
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

static bool write_with(Text *out, json_t *document, size_t flags)
{
    int error = json_dump_callback(document, append, out, flags | JSON_REAL_PRECISION(6));
    json_decref(document);
    text_add(out, "\n");
    return error == 0;
}

bool document_write(Text *out, json_t *document)
{
    return write_with(out, document, JSON_INDENT(2));
}

bool document_write_line(Text *out, json_t *document)
{
    return write_with(out, document, JSON_COMPACT);
}
