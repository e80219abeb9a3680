/* What the core's `origin` pointers lead to in a unit that was loaded from OCaml.
 *
 * A Unit has an MlProgram, a data Type an MlInstance, a Constructor an MlConstructor, and a
 * Function an MlFunction.
 */
#ifndef GAMUT_OCAML_ORIGIN_H
#define GAMUT_OCAML_ORIGIN_H

#include "core/unit.h"
#include "ocaml/program.h"

typedef VECTOR(Type *) MlSignature;

typedef struct MlInstance {
    const MlDeclaration *declaration;
    MlSignature arguments;
    Type *type;
    struct MlInstance *next; /* of the same declaration */
} MlInstance;

/* A function that stands for `fun element -> (member ... element ...) #==> claim`. Its parameters
 * are the other ones of `member`, and then `unknowns`. */
typedef struct MlFold {
    Function *member;
    size_t position; /* of the element among the member's parameters */
    Term *element;
    TermList unknowns;
    Term *claim; /* over the element and the unknowns */
} MlFold;

/* It comes from a definition, or else it is a fold. */
typedef struct MlFunction {
    MlDefinition *definition;
    MlSignature signature;
    const MlFold *fold;
    bool is_total; /* it returns on all arguments */
} MlFunction;

static inline MlFunction *ml_function(const Function *function)
{
    return function->origin;
}

static inline const char *ml_type_name(const Type *type)
{
    return type->kind == TYPE_INTEGER ? "int" : type->name;
}

#endif
