/* Running the generator forward, in search of a run that breaks `only` or is undefined. Whatever is
 * reported has been replayed on numbers. */
#include "base/random.h"
#include "executor/search/testing.h"

enum {
    TRIAL_STEPS = 300000,
    RUNS_PER_ARGUMENT = 8,
    ARGUMENT_SIZE = 6,
    MISHAP_STEPS = 500000,
    MISHAP_RUNS = 200
};

static bool is_over(const Study *study, const Ruling *ruling)
{
    return ruling->status != STATUS_UNKNOWN || budget_is_spent(&study->budget) ||
           (ruling->undefined.fault.message && !study->subject.only.count);
}

static const Predicate *broken_clause(const Trial *trial)
{
    for (size_t i = 0; trial->ending == ENDING_RETURNED && i < trial->asked.count; i++)
        if (!trial->holds[i])
            return &trial->asked.items[i];
    return NULL;
}

static bool is_faulty(const Trial *trial)
{
    return !trial->is_unsure && (trial->ending == ENDING_UNDEFINED || broken_clause(trial));
}

void mishaps_note(Arena *arena, Mishaps *mishaps, const Trial *trial)
{
    Mishap mishap = {trial->ending, trial->stop.place};
    bool is_new = mishap.ending == ENDING_RETURNED
                      ? trial->leaks
                      : mishap.ending == ENDING_FAILED || mishap.ending == ENDING_UNDEFINED;
    EACH(known, *mishaps)
        is_new &= known->ending != mishap.ending || known->place.line != mishap.place.line;
    if (is_new)
        PUSH(arena, *mishaps, mishap);
}

/* The witness is kept only by a second run, since most runs have no use for one. */
static void try_run(Study *study, Ruling *ruling, Data arguments, Chooser chooser)
{
    Trial trial = {.arguments = arguments,
                   .chooser = chooser,
                   .asked = study->subject.only,
                   .step_limit = TRIAL_STEPS};
    study_try(study, &trial);
    if (study->mishaps)
        mishaps_note(study->arena, study->mishaps, &trial);
    if (study->mishaps || !is_faulty(&trial))
        return;
    trial.arena = study->arena;
    study_try(study, &trial);
    if (is_faulty(&trial) && study->subject.only.count) {
        ruling->status = STATUS_UNSOUND;
        ruling->clause = broken_clause(&trial);
        ruling->witness = trial.witness;
    } else if (is_faulty(&trial)) {
        ruling->undefined = trial.witness;
    }
}

void try_for_faults(Study *study, Ruling *ruling, size_t runs)
{
    Data arguments = {0};
    for (uint64_t seed = 0; seed < runs && !is_over(study, ruling); seed++) {
        if (seed % RUNS_PER_ARGUMENT == 0 &&
            !study_arguments(study, seed ? ARGUMENT_SIZE : 0, &arguments) && !arguments.items)
            continue;
        try_run(study, ruling, arguments, seed % 4 ? chooser_extreme(&seed) : chooser_fair(&seed));
    }
}

typedef struct Forward {
    Study *study;
    Data arguments;
    bool is_produced, leaks;
} Forward;

static void run_forward(Vm *vm, void *context)
{
    Forward *forward = context;
    forward->is_produced = forward->leaks = false;
    Scene *scene = study_call(forward->study, forward->arguments);
    forward->is_produced = true;
    forward->leaks = vm->heap && vm_has_leak(vm, scene->table);
    EACH(clause, scene->subject->only) {
        Word truth = vm_call_harness(vm, clause->function, word_pointing(scene->table), word_of(0));
        if (vm_branch(vm, vm_binary(vm, OP_EQ, WORD_WIDTH, truth, word_of(0)), true, NULL))
            vm_end(vm, ENDING_FAILED, NULL);
    }
}

/* Whether each run on the arguments of one path through `requires` is sound. */
static bool search_runs(Study *study, Ruling *ruling, Naming *naming)
{
    Forward forward = {.study = study, .arguments = naming->data};
    Path path = path_start(naming->arena, study->constraints);
    bool is_sound = true;
    do {
        VmMode mode = {&path, .is_exhaustive = true, .seeks_faults = true,
                       .step_limit = TRIAL_STEPS};
        Ending ending = study_run(study, mode, run_forward, &forward);
        bool is_suspect =
            ending == ENDING_UNDEFINED || (forward.is_produced && ending != ENDING_RETURNED);
        is_sound &= !is_suspect && !study->vm->doubt.what && ending != ENDING_REFUSED &&
                    ending != ENDING_ENDLESS;
        if (!is_suspect && !(study->mishaps && (forward.leaks || ending == ENDING_FAILED)))
            continue;
        Arena *scratch = arena_new();
        pick_model(study, naming->data, PICK_LEAST, PICK_LEAST);
        Choices choices = study_choices(study, scratch);
        try_run(study, ruling, data_in_model(study, scratch, naming->data),
                chooser_replaying(&choices));
        arena_free(scratch);
    } while (!is_over(study, ruling) && path_advance(&path, SIZE_MAX));
    path_finish(&path);
    return is_sound && !path.is_partial && !is_over(study, ruling);
}

Proof search_for_faults(Study *study, Ruling *ruling, size_t size)
{
    Naming naming = naming_start(study, NULL, GROWTH_ALL, size);
    bool is_sound = true;
    while (!is_over(study, ruling) && naming_next(&naming))
        is_sound &= search_runs(study, ruling, &naming);
    is_sound &= !naming.is_partial && !is_over(study, ruling);
    naming_finish(&naming);
    return !is_sound ? PROOF_NONE : naming.is_cut ? PROOF_BOUNDED : PROOF_WHOLE;
}

void study_seek_mishaps(Study *study, Mishaps *mishaps)
{
    Predicates only = study->subject.only;
    study->subject.only = (Predicates){0};
    study->mishaps = mishaps;
    study_fund(study, MISHAP_STEPS);
    try_for_faults(study, &(Ruling){.status = STATUS_UNKNOWN}, MISHAP_RUNS);
    study_fund(study, MISHAP_STEPS);
    (void)search_for_faults(study, &(Ruling){.status = STATUS_UNKNOWN}, 2);
    study->subject.only = only;
    study->mishaps = NULL;
}
