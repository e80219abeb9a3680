#include "executor/search/reach.h"

#include <stdlib.h>

#include "executor/sources/sources.h"

enum { FEW_RUNS = 3, GUIDED_RUNS = 60, GUIDED_RUNS_PER_PART = 24 };

#define WEAK_BITS "the low bits of its source, which follow from those of the draw before"

typedef struct Attempt {
    Study *study;
    Goal goal;
    Lookahead *lookahead;
    Scene *scene; /* while the generator runs */
    size_t blame; /* the decisions that are worth keeping */
} Attempt;

static int by_depth(const void *a, const void *b)
{
    const Demand *x = *(const Demand *const *)a, *y = *(const Demand *const *)b;
    return x->depth != y->depth ? (x->depth < y->depth ? -1 : 1) : x < y ? -1 : x > y;
}

/* A test of a draw that comes after the write can be at fault too. */
static size_t blame_for(Vm *vm, const Demand *demand, size_t mark)
{
    size_t related = demand->condition.expr
                         ? constraints_last_related(vm->constraints, demand->condition.expr)
                         : 0;
    size_t depth = path_depth_at(vm->mode.path, related < mark ? related : mark);
    return depth > demand->depth ? depth : demand->depth;
}

static void meet_demands(Vm *vm, Attempt *attempt, Match match)
{
    const Demand **order = NEW_ARRAY(vm->arena, const Demand *, match.demands.count);
    for (size_t i = 0; i < match.demands.count; i++) {
        order[i] = &match.demands.items[i];
        if (vm->mode.is_exhaustive && !order[i]->condition.expr)
            vm_end(vm, ENDING_PRUNED, NULL);
    }
    qsort((void *)order, match.demands.count, sizeof *order, by_depth);
    size_t mark = constraints_mark(vm->constraints);
    for (size_t i = 0; i < match.demands.count; i++) {
        Expr *condition = order[i]->condition.expr;
        size_t before = constraints_mark(vm->constraints);
        if (condition && path_assume(vm, condition))
            continue;
        constraints_undo(vm->constraints, before);
        attempt->blame = blame_for(vm, order[i], mark);
        vm_end(vm, ENDING_PRUNED, NULL);
    }
    if (match.is_unwritten)
        vm_doubt(vm, "a part of the value that is left as the caller had it");
}

static void before_fork(Vm *vm)
{
    Attempt *attempt = vm->mode.context;
    if (attempt->scene)
        look_ahead(attempt->lookahead, attempt->scene);
}

static void run_attempt(Vm *vm, void *context)
{
    Attempt *attempt = context;
    attempt->blame = SIZE_MAX;
    attempt->scene = NULL;
    Scene *scene = attempt->scene = study_prepare(attempt->study, attempt->goal.data);
    study_produce(attempt->study, scene, attempt->goal.data);
    attempt->scene = NULL;
    if (!attempt->goal.sometimes)
        meet_demands(vm, attempt, scene_match(scene, attempt->goal.data));
    else if (!scene_holds(scene, attempt->goal.sometimes))
        vm_end(vm, ENDING_PRUNED, NULL);
    doubt_spent_seeds(vm);
    if (!vm_is_concrete(vm) &&
        uses_weak_bits(attempt->study, path_conditions(vm->mode.path, vm->arena)))
        vm_doubt(vm, WEAK_BITS);
}

Reach reach(Study *study, Goal goal, Search search, Path *path)
{
    Vm *vm = study->vm;
    Attempt attempt = {.study = study, .goal = goal, .lookahead = lookahead_new(path->arena, goal)};
    VmMode mode = {path, .is_exhaustive = search >= SEARCH_EXHAUSTIVE,
                   .runs_sources = search == SEARCH_SEEDS, .context = &attempt};
    mode.before_fork = search != SEARCH_GUIDED && !goal.sometimes ? before_fork : NULL;
    size_t limit = search == SEARCH_GUIDED
                       ? GUIDED_RUNS + GUIDED_RUNS_PER_PART * data_size(goal.data)
                       : SIZE_MAX;
    size_t runs = 0;
    bool is_whole = mode.is_exhaustive;
    do {
        Ending ending = study_run(study, mode, run_attempt, &attempt);
        if (ending == ENDING_RETURNED) {
            study->doubt = vm->doubt.what ? vm->doubt : study->doubt;
            return vm->doubt.what ? REACH_DOUBTED : REACH_FOUND;
        }
        is_whole &= ending != ENDING_REFUSED && ending != ENDING_ENDLESS;
        if (ending == ENDING_ENDLESS && runs < FEW_RUNS) {
            path_finish(path);
            return REACH_TOO_LARGE;
        }
    } while (++runs < limit &&
             path_advance(path, search == SEARCH_GUIDED ? attempt.blame : SIZE_MAX));
    path_finish(path);
    return is_whole && !path->is_partial ? REACH_NEVER : REACH_UNDECIDED;
}

static Reach search_once(Study *study, Goal goal, Search search, int64_t steps)
{
    Arena *arena = arena_new();
    Budget kept = study_confine(study, steps);
    Path path = path_start(arena, study->constraints);
    Reach outcome = reach(study, goal, search, &path);
    budget_take_back(&study->budget, kept);
    if (outcome == REACH_FOUND && search != SEARCH_SEEDS) {
        Choices choices = study_choices(study, arena);
        path_finish(&path);
        Attempt attempt = {.study = study, .goal = goal};
        Ending ending = study_run(study, (VmMode){.chooser = chooser_replaying(&choices)},
                                  run_attempt, &attempt);
        outcome = ending == ENDING_RETURNED  ? REACH_FOUND
                  : ending == ENDING_ENDLESS ? REACH_TOO_LARGE
                                             : REACH_UNDECIDED;
    }
    path_finish(&path);
    arena_free(arena);
    return outcome;
}

/* Bits that depend on each other are no draws, so there the source is run as it is. */
Reach reach_and_replay(Study *study, Goal goal, int64_t steps)
{
    Reach outcome = search_once(study, goal, SEARCH_GUIDED, steps / 2);
    if (outcome == REACH_DOUBTED && string_equal(study->doubt.what, WEAK_BITS)) {
        Stop doubt = study->doubt;
        outcome = search_once(study, goal, SEARCH_SEEDS, steps / 2) == REACH_NEVER ? REACH_NEVER
                                                                                   : outcome;
        study->doubt = doubt;
        study->blames_weak_bits = outcome == REACH_NEVER;
    }
    if (outcome != REACH_UNDECIDED)
        return outcome;
    bool has_run_out =
        study->vm->ending == ENDING_ENDLESS && data_size(goal.data) > GUIDED_RUNS_PER_PART;
    outcome = search_once(study, goal, SEARCH_EXHAUSTIVE, steps);
    return outcome == REACH_UNDECIDED && has_run_out ? REACH_TOO_LARGE : outcome;
}
