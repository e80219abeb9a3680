/* A contract is a spec as lowering sees it: how its generator takes arguments and gives a value. */
#ifndef GAMUT_C_LOWER_CONTRACT_H
#define GAMUT_C_LOWER_CONTRACT_H

#include "c/lower/calls/procedure.h"
#include "c/lower/source/spec_tree.h"

typedef enum YieldKind {
    YIELD_RESULT,
    YIELD_OBJECT,      /* the one object behind an out-parameter */
    YIELD_ELEMENTS,    /* the elements from an out-parameter on */
    YIELD_OBSERVATION, /* what an expression gives after the call */
} YieldKind;

typedef struct Yield {
    YieldKind kind;
    const char *name;
    size_t parameter;
    CType *type;
    const Extent *extent;
    Variable *alias; /* the name that `yields` gives the object, if any */
    Node *observation;
    Place place;
    Shape *shape;
    Field *field; /* NULL if the part is the whole value */
} Yield;

static inline bool is_out_part(const Yield *part)
{
    return part->kind == YIELD_OBJECT || part->kind == YIELD_ELEMENTS;
}

/* An integer in a static, as a hidden argument. */
typedef struct Setting {
    Variable *variable;
    const Selector *selector;
    Term *term;
} Setting;

typedef struct Contract {
    const SpecTree *tree;
    Spec *spec;
    Routine *routine;
    Variables scope;           /* the clauses' names for the parameters */
    Variable *result;          /* and for the result; NULL if there is none */
    const Enumerator *success; /* of a theft callback, whose result is only a status */
    Layout *layout;
    Parameters parameters;
    VECTOR(Setting) settings;
    Nodes presets; /* the conjuncts of `requires` that say what an out-parameter holds at first */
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
/* Whether any clause names the variable, and whether one does that says what the value is. */
bool spec_mentions(const Contract *contract, const Variable *variable);
bool claims_mention(const Contract *contract, const Variable *variable);

Term *part_of(Terms *terms, const Yield *part, Term *value);

/* yields.c: fills in the parts, without their shapes, and the layout. */
void read_yields(Lowering *lowering, Contract *contract);

/* randomness.c: what `random` clauses say, and the parameters that only seed a source. */
void read_randomness(Lowering *lowering, Contract *contract);
bool is_drawn_parameter(const Contract *contract, size_t index, Habits *habits);
bool draws_on_entry(Lowering *lowering, const Contract *contract);
bool mentions_randomness(const Contract *contract, Node *node);

/* Fills in the entries of the parameters with PASS_RANDOM. */
void draw_entries(Machine *machine, const Contract *contract, Values entries);

/* Of the first `count` steps, switches off those that nothing depends on. */
void drop_unused_draws(Machine *machine, size_t count, Term *result);

/* aliases.c. The first says whether a write through the parameter may change another argument. */
bool may_alias(Lowering *lowering, const Contract *contract, const Parameter *parameter);
void check_aliases(Machine *machine);

/* settings.c. The first looks at a finished body, for the sake of the next round. */
void learn_settings(Machine *machine, const Contract *contract);
void declare_settings(Lowering *lowering, Contract *contract);
void enter_settings(Machine *machine, const Contract *contract);
void leave_settings(Machine *machine, const Contract *contract);

/* presets.c */
void read_presets(Lowering *lowering, Contract *contract);
bool is_preset(const Contract *contract, const Node *conjunct);
void enter_presets(Machine *machine, const Contract *contract, Values entries);

/* generator.c */
void contract_finish(Lowering *lowering, Contract *contract);

/* What a parameter is on entry; unknown if it is the randomness. See parameter_value for `owner`.
 */
const Value *entry_value(Machine *machine, const Contract *contract, size_t index, Object **owner);

/* clauses.c */
void lower_clauses(Lowering *lowering, Contract *contract);

/* call_contract.c. NULL if the call has to look into the body. */
const Value *call_contract(Machine *machine, const Call *call);

/* components.c */
void list_components(Lowering *lowering);

/* Runs the functions that use unions, only to see under which tags. */
void survey_unions(Lowering *lowering);

#endif
