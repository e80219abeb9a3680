/* The decisions of one symbolic run, and the way on to the next.
 *
 * No state is ever copied. To take the other side of a branch, the search changes that decision,
 * drops the later ones and runs again from the start. The decisions that are kept are replayed with
 * no solver, and their constraints stay in place meanwhile. So a run must not look at the domains
 * or the model, but through the functions of this header.
 */
#ifndef GAMUT_EXECUTOR_PATH_H
#define GAMUT_EXECUTOR_PATH_H

#include "executor/ir/code.h"
#include "executor/solving/constraints.h"

typedef struct Vm Vm;

typedef enum DecisionKind {
    DECISION_BRANCH, /* `condition` has the value `outcome` */
    DECISION_CHOICE, /* `outcome` is one of `options`, for a reason that no constraint states */
    DECISION_HINT,   /* `condition` is assumed only to steer the search */
} DecisionKind;

typedef struct Decision {
    DecisionKind kind;
    Expr *condition;
    size_t outcome, options;
    size_t untried;
    Bits number;       /* the value that path_concretize has tested for */
    size_t mark;       /* of the constraints, before it */
    Instruction *site; /* the branch, if it is one of the program's */
} Decision;

typedef struct Path {
    Arena *arena;
    Constraints *constraints;
    VECTOR(Decision) decisions;
    size_t next;  /* the decision that the run replays next */
    size_t mark;  /* of the constraints, before the first decision */
    Map *lessons; /* if set, sides are tried in a random order, and not the shorter one first */
    bool prefers_long; /* the random order favours the longer way to a return */
    bool is_partial;   /* some run has been left out */
} Path;

Path path_start(Arena *arena, Constraints *constraints);

/* Drops the path's constraints. */
void path_finish(Path *path);

/* Changes the latest of the first `depth` decisions that can be changed. False if none can. */
bool path_advance(Path *path, size_t depth);

/* The number of decisions that were made before the constraints reached `mark`. */
size_t path_depth_at(const Path *path, size_t mark);

/* Makes a shuffled search shy of the last branch that this run took, or trust all of them. */
void path_learn(Path *path, bool is_welcome);

/* The conditions of the branches taken, each as it holds. */
Exprs path_conditions(Path *path, Arena *arena);

static inline bool path_is_replaying(const Path *path)
{
    return path->next < path->decisions.count;
}

/* These are for the run. They end it if it cannot go on. */
bool path_branch(Vm *vm, Expr *condition, bool preferred, Instruction *site);
size_t path_choose(Vm *vm, size_t options, size_t first);
void path_hint(Vm *vm, Expr *condition);

/* Takes only the side on which the condition holds. False if there is none. */
bool path_assume(Vm *vm, Expr *condition);

/* Likewise for either side. It gives the side that it has taken. */
bool path_insist(Vm *vm, Expr *condition, bool side);

/* Takes each value in `wanted` in turn, from the low end or the high one. */
Bits path_concretize(Vm *vm, Expr *a, Interval wanted, bool from_high);

#endif
