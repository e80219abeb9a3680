/* A quick look at a file's text, to tell without a compiler whether it can matter.
 *
 * A scan errs on one side only: it may find a spec or an include that a compiler would not.
 */
#ifndef GAMUT_CLI_SCAN_H
#define GAMUT_CLI_SCAN_H

#include "base/text.h"

typedef struct Include {
    const char *name;
    bool is_quoted;
    bool is_data; /* it is for #embed */
} Include;
typedef VECTOR(Include) Includes;

typedef struct Scan {
    bool has_spec;             /* or something near enough to deserve a warning */
    bool has_computed_include; /* one whose name comes from a macro */
    bool has_hidden_lookup;    /* likewise, for #embed, __has_include or __has_embed */
    bool has_pasting;          /* with ## */
    Includes includes;         /* the files that any of these name */
} Scan;

/* The bytes are NUL-terminated, and may be UTF-16 or UTF-32. */
Scan scan_c(Arena *arena, const char *bytes, size_t size);
Scan scan_ocaml(Arena *arena, const char *bytes, size_t size);

#endif
