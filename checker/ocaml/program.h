/* A file with its names resolved and its types inferred.
 *
 * - A definition's types are as general as they can be: each variable left in them is generic.
 * - What is outside the subset has a fault, and so has all that mentions it.
 */
#ifndef GAMUT_OCAML_PROGRAM_H
#define GAMUT_OCAML_PROGRAM_H

#include "ocaml/types/type.h"

/* A `let[@assert]` or `let[@library]`. With a fault, only `item`, `name` and `definition` hold. */
typedef struct MlContract {
    const MlItem *item;
    const char *name;
    MlDefinition *definition; /* NULL if it names none */
    MlFault fault;
} MlContract;
typedef VECTOR(MlContract *) MlContracts;

typedef VECTOR(MlDefinition *) MlDefinitions;
struct MlDefinition {
    MlName name;
    const MlItem *item;
    MlFault fault;
    const MlBinding *binding; /* NULL if it has no body */
    MlTypes parameters;
    MlType *result;
    MlDefinitions callees;
    MlContracts contracts;
    MlDefinition *hidden; /* the earlier definition of this name */
    bool is_builtin;      /* it comes from the prelude */
    bool is_recursive;
    bool is_generator; /* it has a coverage type, draws, or calls one that does; set by lowering */
};

/* The maps are from a name to what it means at the end of the items so far. */
typedef struct MlProgram {
    MlContext *context;
    Map values, types, constructors, labels;
    VECTOR(MlConstructor *) tuples; /* by their number of parts */
    MlType *integer, *boolean;
    const MlDeclaration *unit, *list;
    MlDefinitions definitions;
    MlContracts asserted; /* the user's, in order */
    MlFault opened;       /* the first `open`, below which no name is certain */
} MlProgram;

/* A program with only the prelude in it. */
MlProgram *ml_program_new(MlContext *context);

/* False, with the context's fault, if the items do not type-check. */
bool ml_program_add(MlProgram *program, MlItems items);

/* The value that `name` means just above `item`, or inside it if it is recursive. May be NULL. */
MlDefinition *ml_visible_at(const MlProgram *program, const char *name, const MlItem *item);

#endif
