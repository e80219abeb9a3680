/* The scans of a repository's blobs, kept in the store, so that the hook need not read every file
 * to tell which ones a commit bears on. */
#ifndef GAMUT_CLI_RECALL_H
#define GAMUT_CLI_RECALL_H

#include "cli/files.h"
#include "cli/store.h"

/* Call both after files_use_snapshot: one before the first scan, and one after the last. */
void recall_scans(Files *files, const Store *store);
void remember_scans(Files *files, const Store *store);

#endif
