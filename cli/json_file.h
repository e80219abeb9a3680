/* JSON files as editors and shells save them: UTF-8 or UTF-16, with or without a byte order mark.
 */
#ifndef GAMUT_CLI_JSON_FILE_H
#define GAMUT_CLI_JSON_FILE_H

#include <jansson.h>

#include "base/place.h"

/* The document, which lives as long as the arena. NULL with `*fault` set if there is none. A key
 * that stands twice in an object is a fault, because one of its values would be lost. */
json_t *json_file_parse(Arena *arena, SourceFile file, Remark *fault);

/* A member's text, or NULL if it is absent or no string. */
const char *json_member_text(const json_t *object, const char *key);

#endif
