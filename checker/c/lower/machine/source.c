#include "c/lower/machine/source.h"

/* A longer array of state is judged by its first elements. */
enum { SEEDED_ELEMENTS = 8 };

void refuse_seeding(Machine *machine, Term *condition)
{
    hazard(machine, condition,
           "a generator that seeds its own source; seed it once in `main` instead, or if a "
           "parameter is the seed add `random NAME;` or `random *NAME;` to the spec");
}

static bool is_written(const Value *value);

static bool has_written_element(const Array *array)
{
    if (array->form == ARRAY_IF)
        return has_written_element(array->base) || has_written_element(array->other);
    return array->form != ARRAY_FILL || is_written(array->value);
}

/* What a run has not written in a static is unset. */
static bool is_written(const Value *value)
{
    if (value->kind == VALUE_ARRAY)
        return has_written_element(value->array);
    for (size_t i = 0; value->kind == VALUE_RECORD && i < value->type->members.count; i++)
        if (is_written(value->members[i]))
            return true;
    return value->kind != VALUE_RECORD && !term_is_false(value->is_set);
}

static bool comes_from_caller(const Object *object)
{
    while (object->parent)
        object = object->parent;
    return object->is_parameter;
}

/* The member of a struct from outside that is the state, or that points to it; else NULL. */
static Member *holder_of(const Target *state)
{
    if (state->object->storage != STORAGE_THAWED)
        return NULL;
    return state->selector ? state->selector->member : state->object->via;
}

/* Whether the run has made or written the state. A write to a holder is a hazard of its own. */
static bool is_seeded(Machine *machine, const Target *state)
{
    Object *object = state->object;
    if (object->storage == STORAGE_STATIC)
        return is_written(target_value(machine, state));
    if (object->storage != STORAGE_THAWED)
        return true;
    return !holder_of(state) &&
           (!comes_from_caller(object) || cell_get(machine, machine->state.store, object).value);
}

/* A pointer to an element stands for its array. */
static Target whole_state(Target target)
{
    while (target.selector && target.selector->index)
        target.selector = target.selector->outer;
    return target;
}

/* Adds the integers in a state. False if some are not known, or it has a pointer. */
static bool add_integers(Machine *machine, const Value *value, TermList *integers)
{
    bool is_known = value->kind != VALUE_POINTER;
    if (value->kind == VALUE_ARRAY) {
        for (Wide i = 0; i < wide_min(value->array->length->max, SEEDED_ELEMENTS); i++)
            is_known &= add_integers(machine, array_get(machine, value->array, integer(machine, i)),
                                     integers);
    } else if (value->kind == VALUE_RECORD) {
        for (size_t i = 0; i < value->type->members.count; i++)
            is_known &= add_integers(machine, value->members[i], integers);
    } else if (ctype_is_integer(value->type) && !term_is_false(value->is_set)) {
        is_known =
            term_is_true(decide(machine, term_and(machine->terms, value->is_set, value->is_known)));
        PUSH(machine->scratch, *integers, as_integer(machine->terms, value->term));
    }
    return is_known;
}

static bool are_same_terms(TermList a, TermList b)
{
    for (size_t i = 0; i < a.count && a.count == b.count; i++)
        if (a.items[i] != b.items[i])
            return false;
    return a.count == b.count;
}

static bool is_same_part(const Selector *a, const Selector *b)
{
    for (; a && b; a = a->outer, b = b->outer)
        if (a->member != b->member || a->index != b->index)
            return false;
    return a == b;
}

static const Stream *find_stream(Machine *machine, const Target *state)
{
    EACH(stream, machine->streams)
        if (stream->object == state->object && is_same_part(stream->selector, state->selector))
            return stream;
    return NULL;
}

static void learn_static_state(Lowering *lowering, const Target *state)
{
    const Selector *outermost = state->selector;
    while (outermost && outermost->outer)
        outermost = outermost->outer;
    StaticState wanted = {state->object->variable, outermost ? outermost->member : NULL};
    EACH(known, lowering->static_states)
        if (known->variable == wanted.variable && known->member == wanted.member)
            return;
    PUSH(lowering->arena, lowering->static_states, wanted);
    wanted.variable->is_state |= !wanted.member;
    lowering->is_stale = true;
}

/* The state changes with each draw, so no term may stand for it. */
static void learn_state(Machine *machine, const Target *state)
{
    Object *object = state->object;
    if (holder_of(state))
        learn(machine->lowering, &holder_of(state)->is_source);
    else if (object->storage == STORAGE_STATIC && object->variable)
        learn_static_state(machine->lowering, state);
    else
        object->was_source = true;
}

/* Two elements of one array may have been given the same seed. */
static bool is_at_first_element(const Target *target)
{
    return !target->selector || !target->selector->index ||
           term_is_constant(target->selector->index, 0);
}

Seeding use_states(Machine *machine, Targets states)
{
    TermList seeding = {0};
    VECTOR(Stream) opened = {0};
    bool is_plain = true;
    EACH(target, states) {
        if (!target->object->type || target->kind != TARGET_OBJECT)
            return SEEDING_OTHER;
        Target state = whole_state(*target);
        learn_state(machine, &state);
        Stream stream = {state.object, state.selector, {0}};
        if (is_seeded(machine, &state)) {
            check_object(machine, state.object, state.guard, false);
            is_plain &= state.object->storage != STORAGE_THAWED && is_at_first_element(target) &&
                        add_integers(machine, target_value(machine, &state), &stream.seeding) &&
                        stream.seeding.count;
        }
        const Stream *known = find_stream(machine, &state);
        is_plain &= known ? !stream.seeding.count || are_same_terms(known->seeding, stream.seeding)
                          : !stream.seeding.count || !touches_stream(machine, &state);
        if (known || holder_of(&state))
            continue;
        PUSH(machine->scratch, opened, stream);
        EACH(term, stream.seeding)
            PUSH(machine->scratch, seeding, *term);
    }
    Seeding kind = !is_plain       ? SEEDING_OTHER
                   : seeding.count ? spend_seeds(machine, seeding)
                                   : SEEDING_RANDOM;
    for (size_t i = 0; kind == SEEDING_RANDOM && i < opened.count; i++)
        PUSH(machine->scratch, machine->streams, opened.items[i]);
    return kind;
}

/* A pointer that was left in a static may lead to any other static of a fitting type. */
static void check_unknown_source(Machine *machine, const Value *pointer)
{
    EACH(object, machine->changing)
        if ((*object)->type == pointer->type->target && is_written(object_value(machine, *object)))
            refuse_seeding(machine, term_not(machine->terms, pointer->is_known));
}

void use_source(Machine *machine, const Value *pointer)
{
    if (!term_is_true(pointer->is_known))
        check_unknown_source(machine, pointer);
    EACH(target, pointer->targets)
        if (target->object && !machine_is_dead(machine) &&
            use_states(machine, (Targets){target, 1, 0}) != SEEDING_RANDOM)
            refuse_seeding(machine, target->guard);
}

void require_source(Machine *machine, const Value *pointer)
{
    if (!term_is_true(pointer->is_known))
        check_unknown_source(machine, pointer);
    EACH(target, pointer->targets)
        if (target->kind == TARGET_NULL)
            require_defined(machine,
                            term_not(machine->terms,
                                     term_and(machine->terms, pointer->is_known, target->guard)),
                            "a draw from a null source");
}

void draw_from(Machine *machine, const Value *pointer)
{
    require_source(machine, pointer);
    use_source(machine, pointer);
}

bool touches_stream(Machine *machine, const Target *target)
{
    EACH(stream, machine->streams)
        if (stream->object == target->object &&
            selectors_may_overlap(machine->terms, stream->selector, target->selector))
            return true;
    return false;
}

static bool is_state(const Member *member)
{
    return member->is_source && member->type->kind != CTYPE_POINTER;
}

static bool holds_state(const CType *type)
{
    while (type->kind == CTYPE_ARRAY)
        type = type->target;
    EACH(member, type->members)
        if (is_state(*member) || holds_state((*member)->type))
            return true;
    return false;
}

void check_stream_access(Machine *machine, const Target *target, bool is_write)
{
    bool is_outer = target->object->storage == STORAGE_THAWED;
    bool has_state = holds_state(target_type(target)), is_in_state = false;
    for (const Selector *step = target->selector; step; step = step->outer)
        is_in_state |= step->member && is_state(step->member);
    if (touches_stream(machine, target))
        hazard(machine, target->guard, "%s the state of a source after a draw from it",
               is_write ? "a write to" : "a copy of");
    else if (is_write && (is_in_state || (is_outer && has_state)))
        refuse_seeding(machine, target->guard);
    else if (!is_write && has_state && !machine->is_pure)
        hazard(machine, target->guard, "a copy of a struct that holds the state of a source");
}

static Targets seeded_statics(Machine *machine)
{
    Targets seeded = {0};
    EACH(state, machine->lowering->static_states) {
        Target target = {TARGET_OBJECT, truth(machine, true),
                         .object = map_get(&machine->statics, state->variable)};
        if (state->member)
            target.selector = selector_new(machine, NULL, state->member, NULL);
        if (target.object && target.object->storage == STORAGE_STATIC &&
            is_seeded(machine, &target))
            PUSH(machine->scratch, seeded, target);
    }
    return seeded;
}

bool has_seeded_static(Machine *machine)
{
    return seeded_statics(machine).count > 0;
}

void check_static_seeds(Machine *machine)
{
    Targets seeded = seeded_statics(machine);
    if (seeded.count && !machine_is_dead(machine) && use_states(machine, seeded) != SEEDING_RANDOM)
        refuse_seeding(machine, truth(machine, true));
}

/* A null stream or handle is harmless until some code tests for one. A null source never is. */
Term *source_is_missing(Machine *machine, const Value *pointer)
{
    Terms *terms = machine->terms;
    const CType *type = pointer->type->target;
    bool is_handle = type && (type->is_opaque || type->is_stream || type->kind == CTYPE_VOID ||
                              type->kind == CTYPE_FUNCTION);
    Term *is_missing = truth(machine, false);
    EACH(target, pointer->targets)
        if (machine->lowering->tests_sources || (!is_handle && target->kind == TARGET_NULL))
            is_missing = term_or(terms, is_missing,
                                 term_and(terms, target->guard, target_is_null(machine, target)));
    return is_missing;
}

Term *source_is_fixed(Machine *machine, const Value *value)
{
    Terms *terms = machine->terms;
    if (value->kind == VALUE_ARRAY)
        return source_is_fixed(machine, array_get(machine, value->array, integer(machine, 0)));
    if (value->kind == VALUE_SCALAR)
        return term_and(terms, value->is_set, value->is_known);
    Term *is_fixed =
        value->kind == VALUE_POINTER ? source_is_missing(machine, value) : truth(machine, false);
    for (size_t i = 0; i < value->type->members.count; i++)
        is_fixed = term_or(terms, is_fixed, source_is_fixed(machine, value->members[i]));
    EACH(target, value->targets)
        if (target->object && (!target->object->type || is_seeded(machine, target)))
            is_fixed = term_or(terms, is_fixed, target->guard);
    return is_fixed;
}
