/* Concrete runs. */
#include "base/random.h"
#include "executor/search/naming.h"

enum { ARGUMENT_RUNS = 200 };

static Wide choose_fairly(void *context, const DrawRequest *request, size_t index)
{
    uint64_t state = *(const uint64_t *)context;
    state = random_next(&state) + index * 0xd1342543de82ef95;
    if (request->is_bool)
        return random_below(&state, request->yes + request->no) < request->yes;
    return request->lowest +
           random_below(&state, (uint64_t)(request->highest - request->lowest) + 1);
}

/* Small numbers give each remainder of `rand() % n`. A run keeps to one liking for most draws,
 * since it takes all of them at their ends to fill a buffer. */
static Wide choose_extreme(void *context, const DrawRequest *request, size_t index)
{
    enum { LIKINGS = 6, SMALL = 300 };
    uint64_t state = *(const uint64_t *)context;
    uint64_t liking = random_below(&state, LIKINGS),
             site = random_next(&state) + (uint64_t)request->highest;
    state = random_next(&state) + index * 0xd1342543de82ef95;
    liking = random_below(&state, 4) ? liking : random_below(&state, LIKINGS);
    Wide small = request->lowest +
                 (Wide)random_below(liking == 2 ? &site : &state,
                                    SMALL >> random_below(liking == 2 ? &site : &state, 8));
    if (liking < 2)
        return liking ? request->highest : request->lowest;
    return liking < 4 && small <= request->highest ? small : choose_fairly(context, request, index);
}

static Wide choose_again(void *context, const DrawRequest *request, size_t index)
{
    const Choices *choices = context;
    return index < choices->count ? choices->items[index].value : request->highest + 1;
}

Chooser chooser_fair(uint64_t *seed)
{
    return (Chooser){choose_fairly, seed};
}

Chooser chooser_extreme(uint64_t *seed)
{
    return (Chooser){choose_extreme, seed};
}

Chooser chooser_replaying(Choices *choices)
{
    return (Chooser){choose_again, choices};
}

const Choices *chooser_script(Chooser chooser)
{
    return chooser.choose == choose_again ? chooser.context : NULL;
}

typedef struct Running {
    Study *study;
    Trial *trial;
    Scene *scene;
    size_t asked;
} Running;

static void ask(Vm *vm, void *context)
{
    (void)vm;
    const Running *running = context;
    running->trial->holds[running->asked] =
        scene_holds(running->scene, &running->trial->asked.items[running->asked]);
}

static void keep_value(Vm *vm, void *context)
{
    const Running *running = context;
    const Subject *subject = running->scene->subject;
    bool *is_wanted = NEW_ARRAY(vm->arena, bool, subject->slots.count);
    for (size_t i = 0; i < subject->slots.count; i++)
        is_wanted[i] = subject->slots.items[i].role == SLOT_OUTPUT ||
                       subject->slots.items[i].role == SLOT_VALUE;
    Data value = scene_capture(running->scene, running->trial->arena, is_wanted);
    for (size_t i = 0; i < value.count; i++)
        if (is_wanted[i])
            running->trial->witness.data.items[i] = value.items[i];
}

/* A value that is partly unset, or does not fit its extent, is none. */
static void run_trial(Vm *vm, void *context)
{
    Running *running = context;
    Trial *trial = running->trial;
    if (vm->watch)
        vm->watch->has_value = false;
    running->scene = study_call(running->study, trial->arguments);
    if (vm->watch)
        vm->watch->has_value = true;
    trial->leaks = vm->heap && vm_has_leak(vm, running->scene->table);
    Ending kept = trial->arena ? vm_try(vm, keep_value, running) : ENDING_RETURNED;
    if (kept != ENDING_RETURNED)
        vm_end(vm, kept == ENDING_UNDEFINED ? ENDING_DISCARDED : kept,
               kept == ENDING_UNDEFINED ? NULL : vm->stop.what);
    trial->holds = NEW_ARRAY(vm->arena, bool, trial->asked.count);
    for (running->asked = 0; running->asked < trial->asked.count; running->asked++) {
        Ending ending = vm_try(vm, ask, running);
        if (ending == ENDING_REFUSED || ending == ENDING_ENDLESS)
            vm_end(vm, ending, vm->stop.what);
    }
}

void study_try(Study *study, Trial *trial)
{
    Vm *vm = study->vm;
    Running running = {.study = study, .trial = trial};
    trial->witness =
        (Witness){.data = trial->arena ? data_in_model(study, trial->arena, trial->arguments)
                                       : trial->arguments};
    trial->leaks = false;
    trial->written = (Strings){0};
    Budget before = study->budget;
    study->budget.steps = INT64_MAX / 2;
    trial->ending = study_run(study,
                              (VmMode){.chooser = trial->chooser,
                                       .unsettles = trial->unsettles,
                                       .step_limit = trial->step_limit},
                              run_trial, &running);
    trial->steps = INT64_MAX / 2 - study->budget.steps;
    study->budget.steps = before.steps - trial->steps;
    trial->stop = trial->ending > ENDING_DISCARDED ? stop_remark(vm->image, vm->stop) : (Remark){0};
    trial->is_unsure = vm->reads_outside || vm->doubt.what;
    trial->draws = vm->draws.count;
    if (!trial->arena)
        return;
    trial->witness.draws = study_choices(study, trial->arena);
    trial->witness.fault = trial->ending == ENDING_UNDEFINED ? trial->stop : (Remark){0};
    if (vm->has_printed)
        PUSH(trial->arena, trial->written, "stdout");
    EACH(global, vm->globals)
        if ((*global)->writes)
            PUSH(trial->arena, trial->written, (*global)->symbol->name);
}

bool study_arguments(Study *study, size_t size, Data *arguments)
{
    Budget before = study->budget;
    study_fund(study, 1000000);
    Naming naming = naming_start(study, NULL, size ? GROWTH_RANDOM : GROWTH_LARGEST, size);
    naming.runs_left = ARGUMENT_RUNS;
    bool is_found = naming_next(&naming);
    if (is_found) {
        pick_model(study, naming.data, size ? PICK_MODEST : PICK_LEAST, PICK_LEAST);
        *arguments = data_in_model(study, study->arena, naming.data);
    }
    naming_finish(&naming);
    study->budget = before;
    return is_found;
}

typedef struct Giving {
    Study *study;
    const char *function;
    Data *arguments;
} Giving;

/* A pointer that the clause does not set is open. */
static void run_given(Vm *vm, void *context)
{
    const Giving *giving = context;
    Study *study = giving->study;
    Scene *scene = scene_new(vm, &study->subject);
    if (giving->function)
        (void)vm_call_harness(vm, giving->function, word_pointing(scene->table), word_of(0));
    bool *is_wanted = NEW_ARRAY(vm->arena, bool, study->subject.slots.count);
    for (size_t i = 0; i < study->subject.slots.count; i++) {
        const Slot *slot = &study->subject.slots.items[i];
        is_wanted[i] = slot->role == SLOT_ARGUMENT && scene->slots[i]->writes;
        if (slot->role == SLOT_ARGUMENT && !is_wanted[i] && !study->passings[i].is_open)
            vm_refuse(vm, "`often` needs a value for `%s`; add `given %s = VALUE;`", slot->name,
                      slot->name);
    }
    *giving->arguments = scene_capture(scene, study->arena, is_wanted);
    for (size_t i = 0; i < study->subject.parameters; i++)
        if (study->passings[i].is_open && !giving->arguments->items[i])
            giving->arguments->items[i] =
                datum_new(study->arena, DATUM_OPEN, study->subject.slots.items[i].type);
}

const char *study_given(Study *study, size_t index, Data *arguments)
{
    study_fund(study, 1000000);
    Giving giving = {
        study, index < study->subject.givens.count ? study->subject.givens.items[index] : NULL,
        arguments};
    VmMode mode = {.chooser = chooser_replaying(&(Choices){0}), .is_spec = true};
    if (study_run(study, mode, run_given, &giving) != ENDING_RETURNED)
        return study->vm->stop.what ? study->vm->stop.what
                                    : "a `given` is no value of its parameter's type";
    return is_named(study, NULL, *arguments) ? NULL : "the arguments of a `given` break `requires`";
}

bool study_complete_example(Study *study, Data *example)
{
    if (example->count != study->subject.slots.count)
        return false;
    for (size_t i = 0; i < example->count; i++) {
        const Slot *slot = &study->subject.slots.items[i];
        if (example->items[i] || slot->role == SLOT_RANDOM || slot->role == SLOT_IGNORED)
            continue;
        if (!study->passings[i].is_open)
            return false;
        example->items[i] = datum_new(study->arena, DATUM_OPEN, slot->type);
    }
    return true;
}
