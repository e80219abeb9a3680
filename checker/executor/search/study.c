/* Calling the generator. */
#include "executor/search/study.h"

#include <assert.h>

#include "executor/vm/builtins.h"

/* A brief search stays shallow, or each spec of a long chain would run all those below it. */
enum { BRIEF_NESTING = 40 };
enum { RUN_STEPS = 6000000, OUTPUT_SIZE = 1 << 24, MOST_RANDOM_BYTES = 1 << 20 };

void study_fund(Study *study, int64_t steps)
{
    study->budget.steps = study->funds = (int64_t)((double)steps * study->effort);
}

int64_t study_steps(const Study *study)
{
    return study->funds - study->budget.steps;
}

Budget study_confine(Study *study, int64_t steps)
{
    Budget kept = {study->budget.steps > steps ? study->budget.steps - steps : 0};
    study->budget.steps -= kept.steps;
    return kept;
}

static void note_assumptions(Study *study)
{
    Vm *vm = study->vm;
    EACH(contract, vm->contracts) {
        bool is_new = true;
        EACH(known, study->assumed)
            is_new &= *known != *contract;
        if (is_new)
            PUSH(study->arena, study->assumed, (Subject *)*contract);
    }
    const Symbol *last = NULL;
    EACH(drawn, vm->draws) {
        if (!drawn->source || drawn->source == last)
            continue;
        last = drawn->source;
        const OwnSource *source = own_source(study->executor, drawn->source);
        EACH(known, study->sources)
            source = *known == source ? NULL : source;
        if (source)
            PUSH(study->arena, study->sources, source);
    }
}

/* Whether what the run has written may have been changed under another name, or by a function that
 * is known only by its spec. */
static bool shares_memory(const Vm *vm)
{
    size_t arguments = 0, globals = 0, read_back = 0;
    EACH(object, vm->arguments) {
        arguments += (*object)->writes && !(*object)->is_random;
        read_back += (*object)->writes && (*object)->is_read;
    }
    EACH(object, vm->globals) {
        globals += (*object)->writes || ((*object)->is_random && vm->contracts.count);
        read_back += (*object)->writes && (*object)->is_read;
    }
    return (globals && vm->contracts.count) || (arguments && arguments + globals > 1 && read_back);
}

Ending study_run(Study *study, VmMode mode, Body *body, void *context)
{
    Vm *vm = study->vm;
    assert(vm->constraints == study->constraints);
    Path none = path_start(study->arena, study->constraints);
    mode.path = mode.path ? mode.path : &none;
    mode.step_limit =
        mode.step_limit ? mode.step_limit : (int64_t)((double)RUN_STEPS * study->effort);
    mode.merges = study->merges;
    mode.script = chooser_script(mode.chooser);
    mode.deepest = study->is_brief ? BRIEF_NESTING : MOST_NESTING;
    mode.resolve = invent_resolve;
    mode.stand_in = call_by_spec;
    vm->mode = mode;
    Ending ending = vm_run(vm, body, context);
    if (ending == ENDING_REFUSED && !study->obstacle.message)
        study->obstacle = stop_remark(vm->image, vm->stop);
    study->is_guessing |= vm->is_guessing || (!mode.is_spec && shares_memory(vm));
    note_assumptions(study);
    return ending;
}

static void make_random(Object *object)
{
    object->is_random = true;
    object->filled = 0;
    object->rest = (Cell){.state = CELL_OUTSIDE};
}

static void bound_random(Vm *vm, Object *object, Word count, Bits stride)
{
    object->kind = OBJECT_STACK; /* whose end is its real end */
    object->size = vm_binary(vm, OP_MUL, vm->image->pointer_width, count, word_of(stride));
}

/* Random bytes may be no value of such a type. */
static bool has_few_values(const DataType *type)
{
    EACH(member, type->members)
        if (has_few_values(member->type))
            return true;
    return type->kind == DATA_ARRAY ? has_few_values(type->element)
                                    : type->is_bool || type->enumerators.count;
}

static void prepare_random(Scene *scene, size_t index)
{
    Vm *vm = scene->vm;
    const Slot *slot = &scene->subject->slots.items[index];
    Lvalue lvalue = scene_slot(scene, index);
    vm->is_guessing |=
        has_few_values(slot->type->kind == DATA_POINTER ? slot->type->element : slot->type);
    if (slot->type->kind < DATA_POINTER) {
        if (!scene->slots[index]->writes)
            make_random(scene->slots[index]);
        if (slot->type->kind == DATA_INTEGER && has_few_values(slot->type))
            assume_valid(vm, slot->type, lvalue_load(vm, lvalue), lvalue.width);
        return;
    }
    if (slot->type->kind == DATA_FUNCTION) {
        lvalue_store(vm, lvalue,
                     word_pointing(vm_function(
                         vm, (Symbol){.name = slot->name, .builtin = &random_callback})));
        return;
    }
    Object *object = vm_open_object(vm, true);
    lvalue_store(vm, lvalue, word_pointing(object));
    Bits stride = slot->type->element ? slot->type->element->size : 1;
    unsigned width = vm->image->pointer_width;
    if (has_extent(slot->type))
        bound_random(vm, object,
                     vm_resize(vm, scene_count(scene, lvalue), WORD_WIDTH, width, false), stride);
    if (!slot->size_slot)
        return;
    Lvalue size = scene_slot(scene, slot->size_slot - 1);
    Bits most = MOST_RANDOM_BYTES < bits_mask(size.width - 1) && !vm->mode.is_exhaustive
                    ? MOST_RANDOM_BYTES
                    : bits_mask(size.width - size.type->is_signed);
    Word count =
        vm_draw(vm, (DrawRequest){.source = scene->subject->slots.items[slot->size_slot - 1].name},
                size.width, word_of(0), word_of(most));
    lvalue_store(vm, size, count);
    bound_random(vm, object, vm_resize(vm, count, size.width, width, false), stride);
}

static void prepare_random_global(Scene *scene, const char *function)
{
    Vm *vm = scene->vm;
    Object *global = vm_call_harness(vm, function, word_pointing(scene->table), word_of(0)).object;
    if (!global || vm_touch(vm, global)->is_constant)
        vm_refuse(vm, "a `random` clause for something that never changes");
    make_random(global);
}

/* Only the randomness that satisfies `requires` counts. */
Scene *study_prepare(Study *study, Data data)
{
    Vm *vm = study->vm;
    const Subject *subject = &study->subject;
    Scene *scene = scene_new(vm, subject);
    scene_store(scene, data_arguments(study, vm->arena, data));
    scene_apply_settings(scene);
    bool has_random = false;
    for (size_t i = 0; i < subject->parameters; i++) {
        SlotRole role = subject->slots.items[i].role;
        size_t entry = subject->slots.items[i].entry_slot;
        if (entry)
            lvalue_store(vm, scene_slot(scene, i), lvalue_load(vm, scene_slot(scene, entry)));
        else if (role == SLOT_OUTPUT)
            lvalue_store(vm, scene_slot(scene, i),
                         word_pointing(
                             vm_allocate(vm, OBJECT_OUTPUT, word_of(OUTPUT_SIZE), undefined_cell)));
        else if (role == SLOT_RANDOM)
            prepare_random(scene, i);
        else if (study->passings[i].is_taken_for_non_null)
            lvalue_load(vm, scene_slot(scene, i)).object->is_taken_for_non_null = true;
        has_random |= role == SLOT_RANDOM;
    }
    EACH(function, subject->random_globals)
        prepare_random_global(scene, *function);
    EACH(clause, subject->requires)
        if (has_random && !scene_holds(scene, clause))
            vm_end(vm, ENDING_DISCARDED, NULL);
    return scene;
}

static const Object *argument_object(const Scene *scene, size_t index)
{
    const Slot *slot = &scene->subject->slots.items[index];
    return slot->role == SLOT_ARGUMENT && slot->type->kind == DATA_POINTER
               ? lvalue_load(scene->vm, scene_slot(scene, index)).object
               : NULL;
}

/* The run has had separate objects for `int *a, int *b`, which tells nothing of one for both. */
static void doubt_aliases(const Scene *scene)
{
    const Slot *slots = scene->subject->slots.items;
    for (size_t i = 0; i < scene->subject->parameters; i++) {
        const Object *written = argument_object(scene, i);
        for (size_t k = 0; written && written->writes && k < scene->subject->parameters; k++) {
            const Object *other = k == i ? NULL : argument_object(scene, k);
            bool is_read = other && (written->is_read || other->is_read);
            if (is_read && slots[i].type->element->size == slots[k].type->element->size &&
                slots[i].type->element->kind == slots[k].type->element->kind)
                vm_doubt(scene->vm, MAY_ALIAS);
        }
    }
}

/* A clause speaks of the arguments as they were on entry. */
void study_produce(Study *study, Scene *scene, Data data)
{
    Vm *vm = study->vm;
    const Subject *subject = &study->subject;
    if (!scene_holds(scene, &(Predicate){.function = subject->call}))
        vm_end(vm, ENDING_DISCARDED, NULL);
    study->has_returned = true;
    doubt_aliases(scene);
    EACH(slot, subject->slots)
        if (slot->observer)
            (void)vm_call_harness(vm, slot->observer, word_pointing(scene->table), word_of(0));
    bool has_changed = false;
    for (size_t i = 0; i < subject->parameters; i++) {
        const Object *object =
            subject->slots.items[i].is_mentioned ? argument_object(scene, i) : NULL;
        has_changed |= object && (object->writes || object->is_dead);
    }
    if (has_changed)
        scene_store(scene, data_arguments(study, vm->arena, data));
}

Scene *study_call(Study *study, Data data)
{
    Scene *scene = study_prepare(study, data);
    study_produce(study, scene, data);
    return scene;
}

Data data_arguments(const Study *study, Arena *arena, Data data)
{
    Data arguments = VECTOR_COPY(arena, data);
    for (size_t i = 0; i < data.count; i++)
        if (study->subject.slots.items[i].role != SLOT_ARGUMENT)
            arguments.items[i] = NULL;
    return arguments;
}

Data data_in_model(Study *study, Arena *arena, Data data)
{
    Data copy = VECTOR_COPY(arena, data);
    (void)budget_spend(&study->budget, 4 * (int64_t)data.count);
    EACH(each, copy) {
        Datum *datum = *each = *each ? arena_copy(arena, *each, 1, sizeof **each) : NULL;
        if (!datum)
            continue;
        datum->bits = datum->expr ? expr_value(study->pool, datum->expr) : datum->bits;
        datum->expr = NULL;
        datum->parts = data_in_model(study, arena, datum->parts);
    }
    return copy;
}

Choices study_choices(Study *study, Arena *arena)
{
    Choices choices = {0};
    EACH(drawn, study->vm->draws) {
        Bits bits = drawn->word.expr ? expr_value(study->pool, drawn->word.expr) : drawn->word.bits;
        PUSH(arena, choices,
             (Choice){drawn->request,
                      drawn->request.is_signed ? bits_signed(bits, drawn->width) : (Wide)bits});
    }
    return choices;
}
