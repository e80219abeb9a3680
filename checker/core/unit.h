/* A unit is one source file, lowered: what a front end gives the checker and the synthesizer. */
#ifndef GAMUT_CORE_UNIT_H
#define GAMUT_CORE_UNIT_H

#include "core/spec.h"

typedef struct Unit Unit;

/* Another file of the same program, which may define what the unit's file only declares. */
typedef struct Companion {
    const char *path; /* absolute */
    const char *directory;
    Strings flags; /* as in a Request */
} Companion;
typedef VECTOR(Companion) Companions;

/* Tells which of the companions are worth parsing for a name. Its answers err towards yes. The
 * cache follows the questions, so each use that a verdict makes of the companions starts with one.
 */
typedef struct CompanionFinder {
    /* Those that may define `name`, or with `wants_uses` may do more with it than to declare it. */
    Companions (*find)(void *context, const char *name, bool wants_uses);
    void *context;
} CompanionFinder;

/* A project's own pseudo-random function, seen as a draw:
 *
 *     static int next(void) { state = state * 1103515245 + 12345; return state >> 16 & 0x7fff; }
 *
 * A call returns, touches nothing but its state, and gives an integer in [lowest, highest]. */
typedef struct RandomSource {
    Wide lowest, highest;
    uint64_t state_parameters; /* bit i is set if parameter i points to the state */
    Strings state_variables;   /* the globals and static locals that hold the state */
} RandomSource;

/* Tells a project's random sources from its other functions, by their behaviour. */
typedef struct SourceFinder {
    /* The source that `function` is, or NULL. `path` is the absolute path of the unit's file or of
     * the companion in whose translation unit the function is defined. */
    const RandomSource *(*find)(void *context, Unit *unit, const char *path, const char *function);
    void *context;
} SourceFinder;

typedef struct Request {
    const char *path;      /* as the user names it; places in this file carry the same string */
    const char *directory; /* where the flags' relative paths start; NULL for the current one */
    Strings flags;         /* the compiler's flags as the build has them, unfiltered */
    const char *header_directory; /* holds gamut.h */
    SourceFiles overlays;         /* read instead of the files on disk */
    bool wants_sites;             /* fill in each generator's sites and the unit's components */
    bool keeps_loops;             /* write out only the shortest loops */
    Companions companions;        /* the rest of the program, without the file itself */
    CompanionFinder finder;       /* `find` is NULL if there are no companions */
    SourceFinder sources;         /* `find` may be NULL */
} Request;

/* How a language is read and written. Each printer returns NULL for what it cannot say. */
typedef struct Language {
    /* NULL if no unit of the language has unrolled loops. */
    Unit *(*load)(const Request *request);

    /* An expression for the value of a binding in `spec`, which compiles in the unit's file. */
    const char *(*print_value)(Unit *unit, const Spec *spec, const Binding *binding, Term *value);

    /* A term over the spec's arguments and parts, as it would stand in a clause. */
    const char *(*print_term)(Unit *unit, const Spec *spec, Term *term);
} Language;

/* Everything lives in `arena`, the unit included. */
struct Unit {
    Arena *arena;
    Terms *terms;
    const Language *language;
    Request request;

    /* The specs to report on, in source order: those of the functions defined here, and every
     * invalid one. A file that cannot be read or compiled has one invalid spec with no name. */
    Specs specs;
    Specs declared;       /* ready specs of functions defined elsewhere; only their names count */
    Functions components; /* the constructors, predicates and generators that a patch may call */
    Remarks warnings;
    SourceFiles inputs;      /* every file that was read, the unit's own first */
    Strings absent;          /* absolute paths at which a header was sought and not found */
    struct Harness *harness; /* the file as the executor runs it, once that is asked for */
    void *origin;            /* the front end's own record */
};

Unit *unit_new(const Request *request, const Language *language);
void unit_free(Unit *unit);

/* The input that a place is in, or NULL. */
const SourceFile *unit_input(const Unit *unit, const char *file);

#endif
