#include "executor/search/naming.h"

#include "base/random.h"

enum { MODEST = 12 };

Naming naming_start(Study *study, const Predicate *clause, Growth growth, size_t size)
{
    Naming naming = {study,
                     clause,
                     growth,
                     size,
                     random_next(&study->seed),
                     SIZE_MAX,
                     .path = path_start(arena_new(), study->constraints)};
    naming.path.lessons = growth == GROWTH_ALL ? NULL : &study->lessons;
    naming.path.prefers_long = growth == GROWTH_LARGEST;
    naming.open_objects = NEW_ARRAY(naming.path.arena, Object *, study->subject.slots.count);
    return naming;
}

void naming_finish(Naming *naming)
{
    path_finish(&naming->path);
    arena_free(naming->path.arena);
    arena_free(naming->arena);
}

static Datum *invent_open(Naming *naming, Scene *scene, size_t index)
{
    Vm *vm = scene->vm;
    Lvalue slot = scene_slot(scene, index);
    bool is_null = naming->study->passings[index].may_be_null && path_choose(vm, 2, 0);
    naming->open_objects[index] = is_null ? NULL : vm_open_object(vm, false);
    lvalue_store(vm, slot, is_null ? word_of(0) : word_pointing(naming->open_objects[index]));
    return datum_new(naming->arena, is_null ? DATUM_NULL : DATUM_OPEN, slot.type);
}

static void require(const Scene *scene, const Predicate *clause)
{
    scene->vm->is_requiring = true;
    if (!scene_holds(scene, clause))
        vm_end(scene->vm, ENDING_DISCARDED, NULL);
    scene->vm->is_requiring = false;
}

static void name_values(Vm *vm, void *context)
{
    Naming *naming = context;
    const Subject *subject = &naming->study->subject;
    Invention *invention = NEW(vm->arena, Invention);
    *invention = (Invention){scene_new(vm, subject), naming->growth, naming->size, naming->seed};
    size_t count = subject->slots.count;
    bool *is_wanted = NEW_ARRAY(vm->arena, bool, count);
    Datum **open = NEW_ARRAY(vm->arena, Datum *, count);
    for (size_t i = 0; i < count; i++)
        naming->open_objects[i] = NULL;
    scene_store(invention->scene, naming->arguments);
    for (size_t i = 0; i < count; i++) {
        SlotRole role = subject->slots.items[i].role;
        Passing passing = naming->study->passings[i];
        if (naming->arguments.count && naming->arguments.items[i])
            open[i] = naming->arguments.items[i];
        else if (passing.is_open)
            open[i] = invent_open(naming, invention->scene, i);
        else if (role != SLOT_IGNORED)
            invent_slot(invention, i, passing.may_be_null);
        is_wanted[i] =
            !passing.is_open && (role == SLOT_ARGUMENT ||
                                 (naming->clause && (role == SLOT_OUTPUT || role == SLOT_VALUE)));
    }
    scene_apply_settings(invention->scene);
    EACH(clause, subject->requires)
        require(invention->scene, clause);
    if (naming->clause)
        require(invention->scene, naming->clause);
    naming->data = scene_capture(invention->scene, naming->arena, is_wanted);
    for (size_t i = 0; i < count; i++)
        naming->data.items[i] = open[i] ? open[i] : naming->data.items[i];
}

/* A clause that reads what the types leave out says more than the search can follow. */
static void note_ending(Naming *naming, Ending ending)
{
    const Vm *vm = naming->study->vm;
    naming->is_cut |= vm->is_cut;
    naming->study->misses_alias |= vm->misses_alias;
    naming->is_partial |= vm->misses_alias || ending == ENDING_REFUSED ||
                          ending == ENDING_ENDLESS ||
                          (ending == ENDING_UNDEFINED && string_equal(vm->stop.what, UNSET_VALUE));
    if (naming->path.lessons && !vm->is_cut)
        path_learn(&naming->path, ending == ENDING_RETURNED);
}

bool naming_next(Naming *naming)
{
    bool is_named = false;
    while (!is_named && (!naming->has_started || path_advance(&naming->path, SIZE_MAX))) {
        naming->has_started = true;
        if (!naming->runs_left--) {
            naming->is_partial = true;
            break;
        }
        arena_free(naming->arena);
        naming->arena = arena_new();
        Ending ending =
            study_run(naming->study, (VmMode){&naming->path, .is_spec = true}, name_values, naming);
        note_ending(naming, ending);
        is_named = ending == ENDING_RETURNED;
    }
    naming->is_partial |= naming->path.is_partial;
    return is_named;
}

void pin(Study *study, Expr *a)
{
    (void)constraints_add(study->constraints,
                          expr_with(study->pool, OP_EQ, a, expr_value(study->pool, a)));
}

/* Uniform, or as often of a random number of bits from one end. */
static Wide random_member(Study *study, Interval range, bool is_float)
{
    uint64_t span = (uint64_t)wide_min(range.high - range.low, UINT64_MAX),
             bits = wide_bit_length(span);
    uint64_t kind = is_float ? 0 : random_below(&study->seed, 4);
    uint64_t offset = random_below(&study->seed, span + 1) >>
                      (kind > 1 && bits ? random_below(&study->seed, bits) : 0);
    return kind == 3                                            ? range.high - offset
           : kind == 2 && range.low < 0 && range.high >= offset ? offset
                                                                : range.low + offset;
}

static bool move_into(Study *study, Expr *a, Interval wanted)
{
    return constraints_allow(study->constraints, expr_within(study->pool, a, wanted)) == SAT_YES;
}

static void pick_scalar(Study *study, const Datum *scalar, Pick pick)
{
    Constraints *constraints = study->constraints;
    bool is_float = scalar->type->kind == DATA_FLOAT;
    Expr *a = is_float ? expr_apply(study->pool, OP_RANK, scalar->width, scalar->expr, NULL)
                       : scalar->expr;
    Interval range = expr_range(study->pool, a);
    range = is_float || scalar->type->is_signed ? interval_signed(range, a->width)
                                                : interval_unsigned(range, a->width);
    if (interval_is_point(range) || a->width > WORD_WIDTH)
        return;
    pick = pick == PICK_MIXED ? (Pick)random_below(&study->seed, PICK_MIXED) : pick;
    Wide aim = pick == PICK_RANDOM   ? random_member(study, range, is_float)
               : pick == PICK_MODEST ? 1 + (Wide)random_below(&study->seed, MODEST)
                                     : 0;
    aim = pick == PICK_MODEST && is_float ? (Wide)rank_of((double)aim, a->width) : aim;
    if (pick == PICK_LOW || pick == PICK_HIGH)
        (void)constraints_approach(constraints, a, range, pick == PICK_HIGH);
    else if (pick == PICK_RANDOM)
        (void)(move_into(study, a, (Interval){aim, aim}) ||
               move_into(study, a, (Interval){aim, range.high}));
    else if (!constraints_approach(constraints, a, (Interval){aim, range.high}, false))
        (void)constraints_approach(constraints, a, (Interval){range.low, aim}, true);
    pin(study, a);
}

void pick_model(Study *study, Data data, Pick for_arguments, Pick for_value)
{
    Arena *scratch = arena_new();
    size_t mark = constraints_mark(study->constraints);
    study->constraints->spares_z3 = true;
    for (int wants_value = 0; wants_value < 2; wants_value++) {
        Data scalars = {0};
        for (size_t i = 0; i < data.count; i++)
            if ((study->subject.slots.items[i].role != SLOT_ARGUMENT) == wants_value)
                datum_scalars(scratch, data.items[i], &scalars);
        EACH(scalar, scalars)
            if ((*scalar)->expr && !budget_is_spent(&study->budget))
                pick_scalar(study, *scalar, wants_value ? for_value : for_arguments);
    }
    study->constraints->spares_z3 = false;
    constraints_undo(study->constraints, mark);
    arena_free(scratch);
}

typedef struct Question {
    Study *study;
    const Predicate *clause;
    Data data;
} Question;

static void ask_spec(Vm *vm, void *context)
{
    const Question *question = context;
    Scene *scene = scene_new(vm, &question->study->subject);
    scene_store(scene, question->data);
    scene_apply_settings(scene);
    bool has_random = false;
    for (size_t i = 0; i < scene->subject->slots.count; i++)
        if (scene->subject->slots.items[i].role == SLOT_RANDOM)
            has_random = true;
    EACH(clause, scene->subject->requires)
        if (!has_random)
            require(scene, clause);
    if (question->clause)
        require(scene, question->clause);
}

bool is_named(Study *study, const Predicate *clause, Data data)
{
    VmMode mode = {.chooser = chooser_replaying(&(Choices){0}), .is_spec = true};
    return study_run(study, mode, ask_spec, &(Question){study, clause, data}) == ENDING_RETURNED;
}
