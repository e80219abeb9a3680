/* The files that a source file may include, going by scans.
 *
 * It takes every branch of every #if, and every directory that has a header of the right name. The
 * system's own directories are left out.
 */
#ifndef GAMUT_CLI_REACH_H
#define GAMUT_CLI_REACH_H

#include "cli/flags.h"

typedef VECTOR(const Include *) Unfound;

typedef struct Reach {
    FileList files;  /* those that exist, the roots first */
    Unfound unfound; /* the includes that no directory has */
    bool has_spec;
    bool is_open;           /* a computed include may lead anywhere */
    bool has_hidden_lookup; /* see Scan */
    bool is_changed; /* the commit touches one of the files, or a place where one was sought */
} Reach;

/* A search path, with what has been looked up along it: most files share most headers. */
typedef struct Search {
    SearchPath path;
    struct Lookups *lookups;
} Search;

/* `known` starts empty, and lets searches of the same directories share their lookups. */
Search search_new(Table *known, SearchPath path);

Reach reach_of(Files *files, Search search, FileList roots);

#endif
