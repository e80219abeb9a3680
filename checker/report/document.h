/* Building JSON documents with jansson. */
#ifndef GAMUT_REPORT_DOCUMENT_H
#define GAMUT_REPORT_DOCUMENT_H

#include <jansson.h>

#include "base/text.h"

/* A JSON string for any bytes, or NULL for NULL, which json_pack's "o*" leaves out. */
json_t *document_string(Arena *arena, const char *string);
json_t *document_strings(Arena *arena, Strings strings);

/* Takes the array or object over. NULL if it is empty. */
json_t *document_unless_empty(json_t *collection);

/* Appends the document and a line end, and releases it. */
bool document_write(Text *out, json_t *document);

#endif
