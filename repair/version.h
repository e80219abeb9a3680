/* One version of the source, loaded: as it came, or with some changes laid over it. */
#ifndef GAMUT_REPAIR_VERSION_H
#define GAMUT_REPAIR_VERSION_H

#include "repair/repair.h"

typedef struct Version {
    const RepairOptions *options;
    Stats *stats; /* takes the work that is done on it */
    Arena *arena; /* holds the overlays; NULL if the version was not loaded here */
    Unit *unit;
    Checker *checker;
    Spec *spec; /* the one under repair */
} Version;

/* The file that defines the generator. */
SourceFile version_text(const Version *version);

/* `file` with the edits made. False if they overlap. */
bool change_apply(Arena *arena, Change change, SourceFile *file);

/* Loads `base` again with `text` for the file of its path. The result's `spec` is NULL unless the
 * spec under repair is still ready. It must be closed. */
Version version_load(const Version *base, SourceFile text, bool wants_sites);
void version_close(Version *version);

/* Forgets all verdicts, as is needed once a spec has been changed. */
void version_renew_checker(Version *version);

/* The ready spec of this name, or NULL. */
Spec *version_spec(const Version *version, const char *name);

/* The generator's arguments in another version, as values of this one. */
bool version_arguments(const Version *version, TermList foreign, TermList *own);

/* Whether the generator can produce a value from some arguments, both of any version. */
Answer version_produces(const Version *version, TermList arguments, const Term *value);

#endif
