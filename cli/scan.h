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
} Include;
typedef VECTOR(Include) Includes;

typedef struct Scan {
    bool has_spec;             /* or something near enough to deserve a warning */
    bool has_computed_include; /* one whose name comes from a macro */
    Includes includes;         /* from #include and __has_include */
} Scan;

/* The bytes are NUL-terminated, and may be UTF-16 or UTF-32. */
Scan scan_c(Arena *arena, const char *bytes, size_t size);
Scan scan_ocaml(Arena *arena, const char *bytes, size_t size);

#endif
