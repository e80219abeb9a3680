/* What the searches on one spec share.
 *
 *     roles.c     what each parameter is for
 *     naming.c    the values that a clause names, path by path
 *     reach.c     draws that give one value, or the proof that there are none
 *     testing.c   reaches for many named values
 *     proving.c   covers all of a path's values by a few runs
 *     faults.c    runs that break `only` or meet undefined behaviour
 */
#ifndef GAMUT_EXECUTOR_STUDY_H
#define GAMUT_EXECUTOR_STUDY_H

#include "executor/executor.h"
#include "executor/values/scene.h"

/* How an argument that is a pointer is passed. */
typedef struct Passing {
    bool is_open; /* what it points to is no part of the argument; see DATUM_OPEN */
    bool may_be_null;
    bool is_taken_for_non_null; /* though the spec allows null */
} Passing;

struct Study {
    Arena *arena;
    Executor *executor;
    Vm *vm;
    Constraints *constraints;
    ExprPool *pool;
    Budget budget;
    int64_t funds; /* what that began with */
    double effort;
    Subject subject;
    Passing *passings; /* by slot */
    Map lessons;       /* see Path */
    Map tables;        /* see region_of */
    uint64_t seed;

    bool is_runnable, has_returned;
    bool misses_alias;     /* the spec may name values with pointers that are never invented */
    bool is_guessing;      /* some run has; that leaves evidence, but no proof */
    bool is_brief;         /* a spot check is under way */
    bool merges;           /* for all runs; no search may be under way when this changes */
    bool blames_weak_bits; /* for the latest value that was found missing */
    Mishaps *mishaps;      /* if it is set, faults go there, and end no search */
    Remark obstacle;
    Stop doubt; /* about a run that would otherwise have been a witness */
    Subjects assumed;
    OwnSources sources;
};

typedef void Body(Vm *vm, void *context);

/* A run in that mode, of which the study takes note. */
Ending study_run(Study *study, VmMode mode, Body *body, void *context);

/* Makes the call with the arguments in `data`. The run ends unless that produces a value. */
Scene *study_call(Study *study, Data data);

/* Its two halves. */
Scene *study_prepare(Study *study, Data data);
void study_produce(Study *study, Scene *scene, Data data);

/* Gives the study a new budget of that many steps at the usual effort. */
void study_fund(Study *study, int64_t steps);

/* Keeps all but `steps` out of reach, until budget_take_back. */
Budget study_confine(Study *study, int64_t steps);

/* The data without the slots of the value, or without any variable, as the model has it. */
Data data_arguments(const Study *study, Arena *arena, Data data);
Data data_in_model(Study *study, Arena *arena, Data data);

/* The draws of the latest run, as the model has them. */
Choices study_choices(Study *study, Arena *arena);

/* trial.c: the choices of a chooser that replays, or NULL. */
const Choices *chooser_script(Chooser chooser);

/* executor.c */
const OwnSource *own_source(Executor *executor, Symbol *function);

/* stand_in.c */
void call_by_spec(Vm *vm, const Subject *contract, const Invocation *call);

/* roles.c */
void infer_roles(Study *study);

/* decide.c */
bool study_has_weak_source(const Study *study);

/* weak_bits.c: whether the run rests on the weak low bits of more than one draw. */
bool uses_weak_bits(Study *study, Exprs conditions);

#endif
