/* Building JSON documents with jansson. */
#ifndef GAMUT_REPORT_DOCUMENT_H
#define GAMUT_REPORT_DOCUMENT_H

#include <jansson.h>

#include "base/text.h"
#include "report/result.h"

/* Out of memory, jansson leaves a value out and goes on. After this call the process ends instead,
 * as it does for an arena, so no document is written with a part missing. */
void document_never_lack_memory(void);

/* A JSON string for any bytes, or NULL for NULL, which json_pack's "o*" leaves out. */
json_t *document_string(Arena *arena, const char *string);
json_t *document_strings(Arena *arena, Strings strings);
json_t *document_values(Arena *arena, NamedValues values);

/* Takes the array or object over. NULL if it is empty. */
json_t *document_unless_empty(json_t *collection);

/* Appends the document and a line end, and releases it. */
bool document_write(Text *out, json_t *document);
bool document_write_line(Text *out, json_t *document);

#endif
