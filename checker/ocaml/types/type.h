/* OCaml's types, and their unification. Functions are first-order, so there is no arrow type. */
#ifndef GAMUT_OCAML_TYPES_TYPE_H
#define GAMUT_OCAML_TYPES_TYPE_H

#include "ocaml/syntax.h"

typedef struct MlDeclaration MlDeclaration;
typedef VECTOR(MlType *) MlTypes;

/* A declared type with its arguments, or else a variable, which `link` may have solved. */
struct MlType {
    const MlDeclaration *declaration;
    MlTypes arguments;
    MlType *link;
};

typedef enum MlForm {
    ML_FORM_INT,
    ML_FORM_BOOL,
    ML_FORM_VARIANT,
    ML_FORM_RECORD,
    ML_FORM_TUPLE
} MlForm;

/* A record or a tuple has one constructor, with no name of its own. */
struct MlConstructor {
    const char *name;
    const MlDeclaration *declaration;
    size_t index;
    MlTypes fields; /* over the declaration's parameters */
    Strings labels; /* of a record */
    bool is_node;   /* a field mentions a type that is declared together with this one */
};

struct MlDeclaration {
    const char *name;
    Place place;
    MlFault fault; /* why it cannot be used; then nothing below is set */
    MlForm form;
    MlTypes parameters;
    VECTOR(MlConstructor *) constructors;
    const MlTypeSyntax *alias; /* if it only abbreviates `expansion` */
    MlType *expansion;
    bool is_expanding;
};

/* Works on types within ML_MAX_TYPE_SIZE, and reports a larger one at `place`. */
typedef struct MlUnifier {
    MlContext *context;
    Place place;
    size_t visited;
} MlUnifier;

MlType *ml_type_variable(Arena *arena);
MlType *ml_type_applied(Arena *arena, const MlDeclaration *declaration, MlTypes arguments);

/* The type that a solved variable stands for. */
MlType *ml_resolve(MlType *type);

/* Counts one node of a type, and goes one level into it. Follow it with ml_ascend. */
void ml_visit_type(MlUnifier *unifier);

bool ml_unify(MlUnifier *unifier, MlType *a, MlType *b);

/* A copy of `type` in which `renaming` replaces the variables. It gains a new one for any other. */
MlType *ml_instantiate(MlUnifier *unifier, MlType *type, Map *renaming);

/* As OCaml writes it. `names` keeps the variables' names the same from one call to the next. */
const char *ml_type_text(MlUnifier *unifier, MlType *type, Map *names);
const char *ml_applied_type_text(Arena *arena, const MlDeclaration *declaration, Strings arguments);

#endif
