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
    FileList files;  /* those that exist, the source first */
    Unfound unfound; /* the includes that no directory has */
    bool has_spec;
    bool is_open;    /* a computed include may lead anywhere */
    bool is_changed; /* the commit touches one of the files, or a place where one was sought */
} Reach;

/* `steps` starts empty and keeps what was looked up, since most files share most headers. */
Reach reach_of(Files *files, Table *steps, File *source, SearchPath search);

#endif
