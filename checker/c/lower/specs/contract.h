/* A contract is a spec as lowering sees it: how its generator takes arguments and gives a value. */
#ifndef GAMUT_C_LOWER_CONTRACT_H
#define GAMUT_C_LOWER_CONTRACT_H

#include "c/lower/calls/procedure.h"
#include "c/lower/source/spec_tree.h"

typedef enum YieldKind {
    YIELD_RESULT,
    YIELD_OBJECT,   /* the one object behind an out-parameter */
    YIELD_ELEMENTS, /* the elements from an out-parameter on */
} YieldKind;

typedef struct Yield {
    YieldKind kind;
    const char *name;
    size_t parameter;
    CType *type;
    const Extent *extent;
    Variable *alias; /* the name that `yields` gives the object, if any */
    Place place;
    Shape *shape;
    Field *field; /* NULL if the part is the whole value */
} Yield;

typedef struct Contract {
    const SpecTree *tree;
    Spec *spec;
    Routine *routine;
    Variables scope;           /* the clauses' names for the parameters */
    Variable *result;          /* and for the result; NULL if there is none */
    const Enumerator *success; /* of a theft callback, whose result is only a status */
    Layout *layout;
    Parameters parameters;
    VECTOR(Yield) parts;
    Constructor *record; /* of the parts; NULL if the result is the whole value */
    SpecState state;
    Remark fault;
} Contract;

/* contract.c. The clauses and the body are lowered later, by contract_finish. */
Contract *contract_of(Lowering *lowering, SpecSyntax *syntax);
PRINTF_LIKE(5)
void contract_fail(Lowering *lowering, Contract *contract, SpecState state, Place place,
                   const char *format, ...);
Term *part_of(Terms *terms, const Yield *part, Term *value);

/* yields.c: fills in the parts, without their shapes, and the layout. */
void read_yields(Lowering *lowering, Contract *contract);

/* generator.c */
void contract_finish(Lowering *lowering, Contract *contract);

/* A pointer to memory of the caller's for an out-parameter, with nothing in it. */
const Value *out_parameter(Machine *machine, const Contract *contract, size_t index);

/* clauses.c */
void lower_clauses(Lowering *lowering, Contract *contract);

/* call_contract.c. NULL if the call has to look into the body. */
const Value *call_contract(Machine *machine, const Call *call);

/* components.c */
void list_components(Lowering *lowering);

/* Runs the functions that use unions, only to see under which tags. */
void survey_unions(Lowering *lowering);

#endif
