/* What each parameter is for, from a few runs.
 *
 *     const struct limits *limits     only read: an argument, whose contents count
 *     struct rng *rng, long *sum      drawn from or written: open, so its contents do not
 *     uint64_t seed                   ends up in a source's state: randomness
 *
 * A pointer is not null if the generator uses it untested, or always aborts on null. A rare path
 * that the runs miss costs no soundness: what an open pointer leads to comes from outside, and so
 * may be anything. */
#include "executor/search/naming.h"

enum { ROUNDS = 3, SEEDS = 4, SIZE = 3, NAMING_RUNS = 12, PROBE_STEPS = 200000 };

typedef struct Use {
    bool is_read, is_changed;
    bool aborts_on_null, survives_null;
} Use;

typedef struct Probing {
    Study *study;
    Data arguments;
    Object **objects; /* by slot */
    Use *uses;
} Probing;

static bool is_read(const Object *object)
{
    for (size_t i = 0; object && i < object->filled; i++)
        if (object->cells[i].state == CELL_INITIAL)
            return true;
    return false;
}

static bool can_close(const Study *study, size_t index)
{
    return study->passings[index].is_open &&
           study->subject.slots.items[index].type->kind == DATA_POINTER;
}

/* A run of the spec is refused as soon as it reads from outside, and then has just filled a cell.
 */
static void close_what_spec_reads(Study *study)
{
    for (bool has_closed = true; has_closed;) {
        has_closed = false;
        Naming naming = naming_start(study, NULL, GROWTH_ALL, SIZE);
        for (size_t runs = 0; runs < NAMING_RUNS && !has_closed; runs++) {
            naming.runs_left = 1;
            naming.has_started = false;
            (void)naming_next(&naming);
            for (size_t i = 0; i < study->subject.parameters; i++)
                if (can_close(study, i) && naming.open_objects[i] && naming.open_objects[i]->filled)
                    has_closed = !(study->passings[i].is_open = false);
            if (!naming.path.decisions.count)
                break;
        }
        naming_finish(&naming);
    }
}

static void run_probe(Vm *vm, void *context)
{
    Probing *probing = context;
    Scene *scene = study_prepare(probing->study, probing->arguments);
    for (size_t i = 0; i < scene->subject->parameters; i++)
        if (can_close(probing->study, i))
            probing->objects[i] = lvalue_load(vm, scene_slot(scene, i)).object;
    study_produce(probing->study, scene, probing->arguments);
}

static Ending probe(Probing *probing, uint64_t seed)
{
    Study *study = probing->study;
    for (size_t i = 0; i < study->subject.parameters; i++)
        probing->objects[i] = NULL;
    study_fund(study, PROBE_STEPS);
    Ending ending = study_run(study, (VmMode){.chooser = chooser_fair(&seed)}, run_probe, probing);
    for (size_t i = 0; i < study->subject.parameters; i++) {
        const Object *object = probing->objects[i];
        probing->uses[i].is_read |= is_read(object);
        probing->uses[i].is_changed |= object && (object->writes || object->drawn_at);
    }
    return ending;
}

static bool fails(Ending ending)
{
    return ending == ENDING_UNDEFINED || ending == ENDING_FAILED;
}

static void probe_pointers(Probing *probing, uint64_t seed)
{
    Study *study = probing->study;
    Ending ending = probe(probing, seed);
    Stop stop = study->vm->stop;
    for (size_t i = 0; i < study->subject.parameters; i++) {
        Datum *given = probing->arguments.items[i];
        if (!given || !study->passings[i].may_be_null || given->type->kind < DATA_POINTER ||
            given->kind == DATUM_NULL)
            continue;
        probing->arguments.items[i] = datum_new(study->arena, DATUM_NULL, given->type);
        Ending on_null =
            is_named(study, NULL, probing->arguments) ? probe(probing, seed) : ENDING_DISCARDED;
        bool is_to_blame =
            fails(on_null) && (!fails(ending) || study->vm->stop.instruction != stop.instruction);
        study->passings[i].may_be_null = !(is_to_blame && on_null == ENDING_UNDEFINED);
        probing->uses[i].aborts_on_null |= is_to_blame;
        probing->uses[i].survives_null |= on_null == ENDING_RETURNED;
        probing->arguments.items[i] = given;
    }
}

static void note_seeds(Vm *vm, Expr *state)
{
    Probing *probing = vm->mode.context;
    Exprs variables = expr_variables(vm->pool, state);
    for (size_t i = 0; i < probing->study->subject.parameters; i++) {
        Slot *slot = &probing->study->subject.slots.items[i];
        const Datum *datum = probing->arguments.items[i];
        EACH(variable, variables)
            if (datum && datum->expr == *variable && !slot->is_mentioned)
                slot->role = SLOT_RANDOM;
    }
}

/* The arguments stay symbolic, so that it shows which of them a source's state is made from. */
static void find_seeds(Probing *probing)
{
    Study *study = probing->study;
    study_fund(study, PROBE_STEPS);
    Naming naming = naming_start(study, NULL, GROWTH_RANDOM, SIZE);
    if (naming_next(&naming)) {
        probing->arguments = naming.data;
        pick_model(study, naming.data, PICK_MODEST, PICK_LEAST);
        EACH(datum, naming.data)
            if (*datum && (*datum)->expr)
                pin(study, (*datum)->expr);
        Path path = path_start(naming.arena, study->constraints);
        study->constraints->spares_z3 = true;
        (void)study_run(study, (VmMode){&path, .before_source = note_seeds, .context = probing},
                        run_probe, probing);
        study->constraints->spares_z3 = false;
    }
    naming_finish(&naming);
}

void infer_roles(Study *study)
{
    size_t count = study->subject.slots.count;
    Probing probing = {study, .objects = NEW_ARRAY(study->arena, Object *, count),
                       .uses = NEW_ARRAY(study->arena, Use, count)};
    bool has_pointer = false, may_have_seed = false;
    for (size_t i = 0; i < count; i++) {
        const Slot *slot = &study->subject.slots.items[i];
        DataKind kind = slot->type->kind;
        bool is_argument = slot->role == SLOT_ARGUMENT;
        bool is_data = (kind == DATA_POINTER || kind == DATA_OPAQUE) && !slot->is_source;
        study->passings[i] = (Passing){
            is_argument && kind >= DATA_POINTER && !(kind == DATA_POINTER && slot->is_mentioned),
            .may_be_null = slot->role == SLOT_VALUE || (is_argument && is_data)};
        has_pointer |= is_argument && is_data;
        may_have_seed |= is_argument && kind == DATA_INTEGER && !slot->is_mentioned;
    }
    study_fund(study, PROBE_STEPS);
    if (has_pointer)
        close_what_spec_reads(study);
    if (may_have_seed)
        find_seeds(&probing);
    for (uint64_t round = 0;
         round < ROUNDS && has_pointer && study_arguments(study, SIZE, &probing.arguments); round++)
        for (uint64_t seed = 0; seed < SEEDS; seed++)
            probe_pointers(&probing, round * SEEDS + seed);
    for (size_t i = 0; i < count; i++) {
        Use use = probing.uses[i];
        study->passings[i].may_be_null &= !use.aborts_on_null || use.survives_null;
        study->passings[i].is_taken_for_non_null =
            use.aborts_on_null && !study->passings[i].may_be_null;
        study->passings[i].is_open &= !can_close(study, i) || !use.is_read || use.is_changed;
    }
    study->obstacle = (Remark){0};
    study->is_guessing = false;
}
