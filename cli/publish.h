/* Writing a run's report and patches where they were asked for. Each complains if it fails. */
#ifndef GAMUT_CLI_PUBLISH_H
#define GAMUT_CLI_PUBLISH_H

#include "cli/run.h"
#include "system/disk.h"

/* Writes an output file whole or not at all. `what` is a noun for it. */
bool publish_file(const char *what, const char *path, FileKind kind, const Text *bytes);

/* Writes all the files first, so that a closed pipe loses none of them, and then the streams. */
bool publish_report(Run *run);

#endif
