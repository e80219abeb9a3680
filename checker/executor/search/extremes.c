/* What a spec names at one set of arguments. */
#include "executor/search/naming.h"
#include "executor/search/sampling.h"

enum { STEPS = 2000000, SMALL_SIZE = 3, SMALL_PATHS = 12, MARGIN = 16, RUNS_PER_SEARCH = 200 };

typedef struct Admission {
    Study *study;
    Data arguments;
    const Predicate *broken;
} Admission;

bool study_is_open(const Study *study, size_t slot)
{
    return study->passings[slot].is_open;
}

/* A clause that speaks of the randomness holds or fails run by run. */
static void admit(Vm *vm, void *context)
{
    Admission *admission = context;
    const Subject *subject = &admission->study->subject;
    Scene *scene = scene_new(vm, subject);
    scene_store(scene, admission->arguments);
    EACH(slot, subject->slots)
        if (slot->role == SLOT_RANDOM)
            return;
    EACH(clause, subject->requires) {
        admission->broken = clause;
        if (!scene_holds(scene, clause))
            vm_end(vm, ENDING_DISCARDED, NULL);
    }
}

bool study_admits(Study *study, Data arguments, const Predicate **broken)
{
    study_fund(study, STEPS);
    Admission admission = {study, arguments, NULL};
    VmMode mode = {.chooser = chooser_replaying(&(Choices){0}), .is_spec = true};
    bool is_admitted = study_run(study, mode, admit, &admission) == ENDING_RETURNED;
    *broken = admission.broken;
    return is_admitted;
}

static void add_extremes(Naming naming, Arena *arena, size_t paths, Extremes *found)
{
    static const Pick picks[] = {PICK_LOW, PICK_HIGH, PICK_MIXED, PICK_MIXED};
    Study *study = naming.study;
    study_fund(study, STEPS);
    naming.runs_left = RUNS_PER_SEARCH;
    for (size_t path = 0; path < paths && naming_next(&naming); path++)
        for (size_t i = 0; i < COUNT_OF(picks); i++) {
            pick_model(study, naming.data, PICK_LEAST, picks[i]);
            Data data = data_in_model(study, arena, naming.data);
            if (is_named(study, naming.clause, data))
                PUSH(arena, *found, data);
        }
    naming_finish(&naming);
}

/* A search for a large shape finds none if the spec allows only smaller ones, so the sizes climb.
 */
Extremes study_extremes(Study *study, Arena *arena, Data arguments, size_t size)
{
    Extremes found = {0};
    EACH(clause, study->subject.covers)
        for (size_t step = 0; step <= size + MARGIN; step = step ? 4 * step : 1) {
            Naming naming = naming_start(study, clause, step ? GROWTH_LARGEST : GROWTH_ALL,
                                         step ? size + step : SMALL_SIZE);
            naming.arguments = arguments;
            size_t before = found.count;
            add_extremes(naming, arena, step ? 1 : SMALL_PATHS, &found);
            if (step && (found.count == before || data_size(found.items[before]) < naming.size))
                break;
        }
    return found;
}
