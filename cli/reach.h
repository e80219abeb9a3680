/* The files that a source file may include, going by scans.
 *
 * It takes every branch of every #if, and every directory that has a header of the right name. The
 * system's own directories are left out.
 */
#ifndef GAMUT_CLI_REACH_H
#define GAMUT_CLI_REACH_H

#include "cli/flags.h"

typedef struct Reach {
    FileList files;  /* those that exist, the source first */
    Strings unfound; /* the names that no directory has */
    bool has_spec;
    bool is_open;    /* a computed include may lead anywhere */
    bool is_changed; /* the commit touches one of the files, or a place where one was sought */
} Reach;

Reach reach_of(Files *files, File *source, SearchPath search);

#endif
