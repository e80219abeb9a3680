/* Stored verdicts, one file for each job.
 *
 * - An entry's name is a digest of the program, the task, and the files that a scan reaches. So a
 *   new header that hides an old one leads to another entry.
 * - An entry lists every file that was really read, and serves only while all are the same.
 * - An entry appears whole or not at all, and one that is damaged is ignored. No fault of the cache
 *   is a fault of the run.
 */
#ifndef GAMUT_CLI_CACHE_H
#define GAMUT_CLI_CACHE_H

#include "cli/run.h"

typedef struct Cache {
    const char *directory; /* NULL if the cache is off */
    const char *identity;  /* of the program */
    bool is_for_repair;    /* then it stores nothing, and serves only files without a gap */
} Cache;

Cache cache_open(Run *run);

/* Sets the job's outcome if a stored one still holds. */
bool cache_load(Run *run, const Cache *cache, Job *job);
void cache_store(Run *run, const Cache *cache, const Job *job);

/* An entry is a line with the format's version, a digest of the rest, and the outcome. */
void cache_entry_encode(Text *out, const Outcome *outcome);
bool cache_entry_decode(Arena *arena, const char *bytes, size_t size, Outcome *outcome);

#endif
