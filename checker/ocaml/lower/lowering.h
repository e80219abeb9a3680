/* From a typed program to the core language.
 *
 * - A polymorphic type or function is lowered once for each list of types that it is used at. A
 *   type variable that nothing fixes is `int`.
 * - A function that is not recursive and has no coverage type is put in place of each call.
 * - A parameter of type `unit` is not among a core function's parameters.
 */
#ifndef GAMUT_OCAML_LOWER_LOWERING_H
#define GAMUT_OCAML_LOWER_LOWERING_H

#include "ocaml/origin.h"

typedef struct MlLowering {
    MlProgram *program;
    MlContext *context;
    Unit *unit;
    Arena *arena;
    Terms *terms;
    Strings components; /* from components.txt */
    Map data_types;     /* declaration -> its latest instance */
    Map inhabited;      /* the set of data types that have a finite value */
    VECTOR(MlInstance *) instances;
    size_t finished_instances;
    Functions functions; /* all that are lowered, or under way */
    TermList symbols;    /* the variables that stand in the keys of folds */
} MlLowering;

/* What one function or formula has gathered so far. */
typedef struct MlBuilder {
    Steps steps;
    Sites sites;
    size_t expressions;
    bool is_formula; /* then it may not draw */
} MlBuilder;

/* One activation of a definition. */
typedef struct MlFrame {
    MlLowering *lowering;
    MlBuilder *builder;
    Map types;                  /* type variable -> Type */
    Map values;                 /* local -> Term */
    bool has_sites;             /* it is the generator's own text, and sites are wanted */
    const MlExpression *caller; /* inside the prelude: the user's call that led here */
} MlFrame;

/* The locals in scope, latest first. */
typedef struct MlBound {
    const MlLocal *local;
    const struct MlBound *outer;
} MlBound;

typedef struct MlPosition {
    Term *guard; /* holds exactly when a run gets here */
    const MlBound *scope;
    bool is_tail; /* the value here is the function's */
} MlPosition;

/* Of a run that gets to an expression: whether it comes out again, and with which value. */
typedef struct MlOutcome {
    Term *returns;
    Term *value;
} MlOutcome;

/* data.c */
Type *ml_lower_type(MlLowering *lowering, const Map *types, MlType *type);
void ml_forget_unfinished_types(MlLowering *lowering);
bool ml_is_unit(const MlLowering *lowering, const Type *type);

/* Adds to `types` what makes `general` into `type`. */
void ml_bind_type(Map *types, MlType *general, Type *type);

/* function.c. A signature has each parameter's type, and then the result's. */
void ml_find_generators(MlProgram *program);
MlFrame ml_frame_new(MlLowering *lowering, MlBuilder *builder);
Function *ml_lower_function(MlLowering *lowering, MlDefinition *definition, MlSignature signature);
MlOutcome ml_lower_call(MlFrame *frame, const MlExpression *call, MlPosition at);

/* Like ml_attempt, but a fault also forgets the functions that it left unfinished. */
bool ml_attempt_lowering(MlLowering *lowering, void (*work)(void *), void *argument);

/* expression.c */
MlOutcome ml_lower(MlFrame *frame, const MlExpression *expression, MlPosition at);

/* Lowers each of `parts` in turn, and moves the guard of `at` past them. Gives when they return. */
Term *ml_lower_parts(MlFrame *frame, MlExpressions parts, MlPosition *at, TermList *values);
MlOutcome ml_failure(MlFrame *frame, const MlExpression *expression);
MlOutcome ml_choose(Terms *terms, Term *condition, MlOutcome then, MlOutcome otherwise);
MlPosition ml_assuming(Terms *terms, MlPosition at, Term *fact);
Term *ml_add_step(MlFrame *frame, const MlExpression *expression, MlPosition at, Step step);
void ml_add_site(MlFrame *frame, SiteKind kind, Place place, MlPosition at, Term *value);

/* match.c. Binds the pattern's names in the frame and in `*scope`, and gives when it matches. */
Term *ml_match(MlFrame *frame, const MlPattern *pattern, Term *value, const MlBound **scope);
MlOutcome ml_lower_match(MlFrame *frame, const MlExpression *match, MlPosition at);

/* The constructor on new variables, which it lists in `*fields`. */
Term *ml_construct_any(Terms *terms, Constructor *constructor, TermList *fields);

/* primitive.c */
bool ml_is_draw(const MlDefinition *definition);
MlOutcome ml_lower_primitive(MlFrame *frame, const MlExpression *call, MlPosition at);

/* quantifier.c */
MlOutcome ml_lower_quantifier(MlFrame *frame, const MlExpression *quantifier, MlPosition at);

/* total.c */
bool ml_always_returns(Terms *terms, Function *function);
Term *ml_without_total_returns(Terms *terms, Term *formula);

/* That each call of a total function in `term` returns, which the core asks to have said. */
Term *ml_total_returns(Terms *terms, Term *term);

/* spec.c */
MlSignature ml_contract_signature(MlLowering *lowering, const MlContract *contract);
bool ml_same_signature(MlSignature a, MlSignature b);

/* The spec that the definition's contracts give this instance of it, or NULL. */
Spec *ml_lower_spec(MlLowering *lowering, Function *function, TermList parameters);

/* components.c */
void ml_gather_components(MlLowering *lowering);

#endif
