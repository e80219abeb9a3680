/* The synthesizer's expressions as OCaml, in the idiom of the generator that they go into. */
#ifndef GAMUT_REPAIR_OCAML_EXPRESS_H
#define GAMUT_REPAIR_OCAML_EXPRESS_H

#include "ocaml/print/code.h"
#include "repair/code.h"

/* A field that an enclosing `match` has given a name, which it gets when it is first read. */
typedef struct MlFieldName {
    const Term *whole;
    const Field *field;
    const char *name;
} MlFieldName;

typedef struct MlWriter {
    Arena *arena;
    const MlProgram *program;
    const MlDefinition *generator;
    const Site *site; /* NULL inside a helper */
    Strings taken;    /* the names that the new code binds */
    VECTOR(MlFieldName) fields;
    bool annotates;       /* `let (x : int) = ...` */
    bool uses_subs;       /* `subs n` for `n - 1` */
    bool doubles_equal;   /* `==` and `!=` */
    bool calls_itself;    /* set once the new code does */
    const char *obstacle; /* why the new code cannot be written, or NULL */
} MlWriter;

MlWriter ml_writer_new(const Unit *unit, const Spec *spec);
MlCode ml_express(MlWriter *writer, const Expression *expression);

/* A name like `wish` that is no keyword, and hides nothing that the code around it may use. */
const char *ml_free_name(MlWriter *writer, const char *wish);

#endif
