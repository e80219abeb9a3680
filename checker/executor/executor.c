/* Opening the program, and a study of one of its specs. */
#include "executor/executor.h"

#include <llvm-c/Core.h>
#include <string.h>

#include "executor/search/study.h"
#include "executor/sources/sources.h"

struct Executor {
    Image *image;
    Vm *vm;
    Subjects subjects;
    bool is_open;
    const char *failure;
    Map sources; /* Symbol -> OwnSource */
};

Executor *executor_new(Arena *arena, const Linker *linker, Subjects subjects)
{
    Executor *executor = NEW(arena, Executor);
    *executor = (Executor){
        .image = image_new(arena, linker), .subjects = subjects, .sources = {.arena = arena}};
    return executor;
}

static bool open_program(Executor *executor)
{
    Image *image = executor->image;
    if (executor->is_open)
        return !executor->failure;
    executor->is_open = true;
    if ((executor->failure = image_open(image)))
        return false;
    executor->vm = vm_new(image);
    EACH(subject, executor->subjects) {
        Symbol *function = image_find(image, image->modules.items[0], (*subject)->name);
        if (function && ((*subject)->is_trusted || !(*subject)->has_body))
            function->contract = *subject;
    }
    return true;
}

/* A static local is `function.name` in the IR. */
const OwnSource *own_source(Executor *executor, Symbol *function)
{
    Arena *arena = executor->image->arena;
    OwnSource *own = map_get(&executor->sources, function);
    if (own || !function->source)
        return own;
    own = NEW(arena, OwnSource);
    *own =
        (OwnSource){.name = function->name,
                    .place = instruction_place(executor->image, function->definition),
                    .weak_bits = function->source->weak_bits,
                    .is_split = function->source->rest,
                    .lowest = function->source->observed.low,
                    .highest = function->source->observed.high,
                    .is_tight = interval_within(function->source->bound, function->source->observed,
                                                function->source->width)};
    EACH(state, function->source->state) {
        own->state_bits += (state->end - state->start) * BYTE_WIDTH;
        const char *name = state->global ? state->global->name : NULL;
        if (name)
            PUSH(arena, own->state_variables, strchr(name, '.') ? strchr(name, '.') + 1 : name);
        else
            own->state_parameters |= (uint64_t)1 << state->parameter;
    }
    map_put(&executor->sources, function, own);
    return own;
}

const OwnSource *executor_source(Executor *executor, const char *path, const char *name)
{
    Module *module = open_program(executor) ? image_module(executor->image, path) : NULL;
    Symbol *function = module ? image_find(executor->image, module, name) : NULL;
    if (!function || function->object.kind != OBJECT_FUNCTION)
        return NULL;
    vm_bind(executor->vm, function);
    if (!function->definition || function->problem || function->module != module)
        return NULL;
    if (!function->is_classified)
        source_classify(executor->vm, function);
    return own_source(executor, function);
}

Study *study_new(Arena *arena, Executor *executor, const Subject *subject, double effort)
{
    Study *study = NEW(arena, Study);
    *study = (Study){arena,
                     executor,
                     .effort = effort,
                     .subject = *subject,
                     .passings = NEW_ARRAY(arena, Passing, subject->slots.count),
                     .lessons = {.arena = arena},
                     .tables = {.arena = arena},
                     .obstacle = subject->obstacle};
    study->subject.slots = VECTOR_COPY(arena, subject->slots);
    if (!study->obstacle.message && !open_program(executor))
        study->obstacle = (Remark){subject->place, executor->failure};
    if (study->obstacle.message)
        return study;
    study->is_runnable = true;
    study->constraints = constraints_new(arena, &study->budget);
    study->pool = &study->constraints->pool;
    study->vm = executor->vm;
    vm_use_constraints(study->vm, study->constraints);
    infer_roles(study);
    return study;
}

const Subject *study_subject(const Study *study)
{
    return &study->subject;
}

void study_forbid_unnamed(Study *study)
{
    Subject *subject = &study->subject;
    subject->only = VECTOR_COPY(study->arena, subject->only);
    PUSH(study->arena, subject->only, subject->covers.items[0]);
}

OwnSources study_sources(const Study *study)
{
    return study->sources;
}

Remark study_obstacle(const Study *study)
{
    return study->obstacle;
}

bool study_is_runnable(const Study *study)
{
    return study->is_runnable;
}
