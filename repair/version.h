/* One version of the source, loaded: as it came, or with some changes laid over it. */
#ifndef GAMUT_REPAIR_VERSION_H
#define GAMUT_REPAIR_VERSION_H

#include "repair/repair.h"

typedef VECTOR(TermList) ArgumentLists;

/* A value with its arguments: as terms, or as the executor has them. */
typedef struct Example {
    TermList arguments;
    Term *value;
    const struct Witness *witness;
} Example;

/* How much of the work limit a version's checker has. */
typedef enum Diligence { DILIGENCE_FULL, DILIGENCE_BRIEF } Diligence;

typedef struct Version {
    const RepairOptions *options;
    Stats *stats; /* takes the work that is done on it */
    Arena *arena; /* holds the overlays; NULL if the version was not loaded here */
    Unit *unit;
    Checker *checker;
    Checker *asker;      /* for questions about single values, with little work for each */
    Diligence diligence; /* a change to it counts once the checker is renewed */
    Spec *spec;          /* the one under repair */
    bool is_run; /* the prover has not decided the original, so examples are the executor's */
} Version;

/* A unit that was loaded elsewhere. No spec is under repair yet. */
Version version_of(Unit *unit, Checker *checker, const RepairOptions *options);

/* The file that defines the generator. */
SourceFile version_text(const Version *version);

/* Each file that may differ from the one on disk, which the version's patches are among. */
SourceFiles version_texts(const Version *version);

/* Loads `base` again with `texts` for the files of their paths. The result's `spec` is NULL unless
 * the spec under repair is still valid. It must be closed. */
Version version_load(const Version *base, SourceFiles texts, Diligence diligence);

/* The same, with a change made. */
Version version_change(const Version *base, Proposal proposal, Diligence diligence);

/* The same, but it loads sooner, and is good for anything but a proof. `hiding` is more edits, to
 * the file that defines the generator. */
Version version_draft(const Version *base, Proposal proposal, Change hiding);

/* Edits that hide the file's specs which the generator does not reach. */
Change version_hiding(const Version *version);
void version_close(Version *version);

/* Under `--trace`, prints a line: the proposal, if it has a file, and then what has become of it.
 */
void version_trace(const Version *base, Proposal proposal, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Forgets all verdicts, as is needed once a spec has been changed. */
void version_renew_checker(Version *version);

/* The valid spec of this name, or NULL. */
Spec *version_spec(const Version *version, const char *name);

/* The generator's arguments in another version, as values of this one. */
bool version_arguments(const Version *version, TermList foreign, TermList *own);

/* Whether the generator calls itself, directly or not. */
bool version_is_recursive(const Version *version);

/* Whether the prover says neither that the generator is complete nor what is wrong with it. */
bool version_is_undecided(const Version *version);

/* The verdict on `covers` and `only`, and with STATUS_INCOMPLETE a missing value. */
typedef struct Gap {
    Status status;
    Example missing;
} Gap;

Gap version_gap(const Version *version);

/* An example of another version, as one of this. False if it cannot be had. */
bool version_import(const Version *version, Example foreign, Example *own);

/* Whether the generator can produce an example of any version. */
Answer version_produces(const Version *version, Example example);

/* Whether it is shown to, with a whole work limit. */
bool version_surely_produces(const Version *version, Example example);

#endif
