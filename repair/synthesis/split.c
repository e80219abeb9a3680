#include "repair/synthesis/split.h"

#include <string.h>

#include "base/text.h"
#include "core/rewrite.h"
#include "repair/synthesis/divide.h"
#include "repair/synthesis/expression.h"
#include "repair/synthesis/samples.h"

enum { MOST_SPLITS = 4, DEEPEST_SLOT = 3, ENOUGH_SAMPLES = 16, GROWTH = 80, MOST_GHOSTS = 6 };

typedef struct Covering {
    Search *search;
    Licence licence;
    Arms *arms;
} Covering;

static bool cover(const Covering *covering, Task task, unsigned splits);

static bool keep(const Covering *covering, Attempt attempt)
{
    if (attempt.has_succeeded)
        PUSH(covering->search->arena, *covering->arms, attempt.arm);
    return attempt.has_succeeded;
}

static bool is_scalar(const Slot *slot)
{
    TypeKind kind = slot->variable->type->kind;
    return kind == TYPE_BOOL || kind == TYPE_INTEGER;
}

/* Scalars come first, since they bound the calls that make the other parts. */
static Slots scalars_first(Search *search, Slots slots)
{
    Slots ordered = {0};
    EACH(slot, slots)
        if (is_scalar(slot))
            PUSH(search->arena, ordered, *slot);
    EACH(slot, slots)
        if (!is_scalar(slot))
            PUSH(search->arena, ordered, *slot);
    return ordered;
}

/* The task with a slot for each field of `parent`, in its place. */
static Task expanded(Search *search, Task task, const Slot *parent)
{
    bool is_wrapper = constructor_is_wrapper(parent->constructor);
    Slots slots = {0};
    TermList fields = {0};
    EACH(slot, task.slots) {
        if (slot->variable != parent->variable) {
            PUSH(search->arena, slots, *slot);
            continue;
        }
        EACH(field, parent->constructor->fields) {
            Term *variable = term_variable(search->terms, (*field)->name, (*field)->type);
            PUSH(search->arena, fields, variable);
            PUSH(search->arena, slots,
                 (Slot){is_wrapper ? parent->name : (*field)->name, variable,
                        term_field(search->terms, *field, parent->witness),
                        .depth = parent->depth + !is_wrapper});
        }
    }
    task.shape = term_replace(search->terms, task.shape, parent->variable,
                              term_construct(search->terms, parent->constructor, fields));
    task.slots = scalars_first(search, slots);
    return task;
}

static bool cover_part(const Covering *covering, Task task, Term *condition, unsigned splits)
{
    task.region = term_and(covering->search->terms, task.region, condition);
    return !samples_reach(covering->search, task.region) || cover(covering, task, splits);
}

/* Keeps the arms added since there were `count` only if all went well. */
static bool settle(const Covering *covering, size_t count, bool has_succeeded)
{
    if (!has_succeeded)
        covering->arms->count = count;
    return has_succeeded;
}

static bool cover_by_constructor(const Covering *covering, Task task, const Slot *slot,
                                 unsigned splits)
{
    Search *search = covering->search;
    if (slot->variable->type->kind != TYPE_DATA || slot->depth >= DEEPEST_SLOT)
        return false;
    if (slot->constructor)
        return !strings_contain(search->options->withheld, slot->constructor->name) &&
               cover(covering, expanded(search, task, slot), splits);
    size_t count = covering->arms->count, index = (size_t)(slot - task.slots.items);
    EACH(constructor, slot->variable->type->constructors) {
        Task part = task;
        part.slots = VECTOR_COPY(search->arena, task.slots);
        part.slots.items[index].constructor = *constructor;
        if (!cover_part(covering, part, term_is(search->terms, *constructor, slot->witness),
                        splits))
            return settle(covering, count, false);
    }
    return true;
}

static Expression *slot_name(Search *search, const Slot *slot)
{
    return expression_name(search->terms, slot->name, slot->variable->type, slot->variable);
}

/* What a function measures: `type_of` gives a type, and `count_nodes` a number of nodes. */
static const char *noun_of(Search *search, const char *function)
{
    if (string_ends_with(function, "_of"))
        function = string_slice(search->arena, function, strlen(function) - strlen("_of"));
    const char *last_word = strrchr(function, '_');
    return last_word && last_word[1] ? last_word + 1 : function;
}

/* The spec's functions of each part of the result. */
static Slots possible_ghosts(Search *search, const Task *task)
{
    Slots ghosts = {0};
    EACH(slot, task->slots) {
        if (slot->variable->type->kind != TYPE_DATA || slot->depth == 0)
            continue;
        Expressions names = VECTOR_COPY(search->arena, task->goal->scope);
        Expression *subject = slot_name(search, slot);
        PUSH(search->arena, names, subject);
        Expressions calls = grammar_calls(search, names, subject);
        EACH(call, calls) {
            Term *measure = (*call)->meaning;
            if ((*call)->type->kind == TYPE_BOOL || ghosts.count == MOST_GHOSTS)
                continue;
            const char *name = string_format(search->arena, "%s_%s", slot->name,
                                             noun_of(search, (*call)->function->name));
            PUSH(search->arena, ghosts,
                 (Slot){name, term_variable(search->terms, name, (*call)->type),
                        task_witness(search, task, measure), .measure = measure});
        }
    }
    return ghosts;
}

static bool cover_with(const Covering *covering, Task task, const Slot *first, const Slot *second)
{
    Search *search = covering->search;
    Slots slots = {0};
    PUSH(search->arena, slots, *first);
    if (second)
        PUSH(search->arena, slots, *second);
    EACH(slot, task.slots)
        PUSH(search->arena, slots, *slot);
    task.slots = slots;
    Evidence evidence = evidence_gather(search, &task);
    return keep(covering, arm_attempt(&evidence, BREADTH_WIDE, LICENCE_NONE));
}

/* One ghost, or two that measure different things. */
static bool cover_with_ghosts(const Covering *covering, Task task, Slots ghosts)
{
    EACH(ghost, ghosts)
        if (cover_with(covering, task, ghost, NULL))
            return true;
    EACH(first, ghosts)
        for (const Slot *second = first + 1; second < ghosts.items + ghosts.count; second++)
            if (first->measure->function != second->measure->function &&
                cover_with(covering, task, first, second))
                return true;
    return false;
}

/* Goes on with a ghost for the length of a sequence that nothing gives. */
static bool cover_with_length(const Covering *covering, Task task, const Slot *barren,
                              unsigned splits)
{
    Search *search = covering->search;
    if (!barren || barren->variable->type->kind != TYPE_SEQUENCE || barren->has_ghost)
        return false;
    Term *measure = slot_length(search->terms, barren);
    Slots slots = VECTOR_COPY(search->arena, task.slots);
    slots.items[barren - task.slots.items].has_ghost = true;
    PUSH(search->arena, slots,
         (Slot){"length", term_variable(search->terms, "length", type_of_lengths(search->terms)),
                task_witness(search, &task, measure), .measure = measure});
    task.slots = scalars_first(search, slots);
    return cover(covering, task, splits);
}

static bool cover_both_ways(const Covering *covering, Evidence *evidence, Term *condition,
                            unsigned splits)
{
    Search *search = covering->search;
    Task task = *evidence->task;
    if (!condition || splits >= MOST_SPLITS)
        return false;
    size_t count = covering->arms->count;
    Term *holds = task_witness(search, &task, condition);
    return settle(covering, count,
                  cover_part(covering, task, holds, splits + 1) &&
                      cover_part(covering, task, term_not(search->terms, holds), splits + 1));
}

static bool cover_by_parts(const Covering *covering, Evidence *evidence, const Slot *barren,
                           unsigned splits)
{
    Task task = *evidence->task;
    Slots ghosts = possible_ghosts(covering->search, &task);
    if (cover_both_ways(covering, evidence, dividing_flag(evidence), splits))
        return true;
    if (keep(covering, arm_attempt(evidence, BREADTH_WIDE, LICENCE_NONE)))
        return true;
    if (!barren && keep(covering, arm_attempt(evidence, BREADTH_WIDE, LICENCE_REJECT)))
        return true;
    if (cover_with_ghosts(covering, task, ghosts) ||
        cover_both_ways(covering, evidence, dividing_measure(evidence, ghosts), splits))
        return true;
    Covering exactly = {covering->search, LICENCE_REJECT, covering->arms};
    if (!barren && cover_both_ways(&exactly, evidence, dividing_cut(evidence), splits))
        return true;
    if (barren)
        return splits < MOST_SPLITS && cover_by_constructor(covering, task, barren, splits + 1);
    if (covering->licence != LICENCE_EXCESS)
        return false;
    Attempt loose = arm_attempt(evidence, BREADTH_WIDE, LICENCE_EXCESS);
    return keep(covering, loose) || cover_with_length(covering, task, loose.barren, splits);
}

/* A slot that is plainly to be taken apart: the whole value, or a part that no generator makes. */
static bool calls_for_fields(Search *search, const Slot *slot)
{
    bool has_generator = false;
    EACH(generator, search->vocabulary.generators)
        has_generator |= (*generator)->result_type == slot->variable->type;
    return slot->depth == 0 || !has_generator;
}

/* The task with each slot marked that is a string. */
static Task with_strings(Search *search, Task task)
{
    Terms *terms = search->terms;
    task.slots = VECTOR_COPY(search->arena, task.slots);
    EACH(slot, task.slots) {
        const Type *type = slot->variable->type;
        if (type->kind != TYPE_SEQUENCE || type->element->kind != TYPE_INTEGER || slot->has_ghost)
            continue;
        Term *last = term_offset(terms, term_length(terms, slot->witness), -1);
        Term *zero = term_integer(terms, 0);
        Term *ends_in_zero =
            term_and(terms, term_at_most(terms, zero, last),
                     term_equal(terms, term_element(terms, slot->witness, last), zero));
        slot->is_string =
            search_implies(search, term_and(terms, search->spec->valid_value, task.region),
                           ends_in_zero) &&
            samples_within(search, term_not(terms, ends_in_zero)).count == 0;
    }
    return task;
}

static bool cover(const Covering *covering, Task task, unsigned splits)
{
    Search *search = covering->search;
    if (search_is_spent(search))
        return false;
    if (samples_within(search, task.region).count < ENOUGH_SAMPLES)
        samples_grow(search, task.region, GROWTH);
    task = with_strings(search, task);
    Evidence evidence = evidence_gather(search, &task);
    Attempt attempt = arm_attempt(&evidence, BREADTH_NARROW, LICENCE_NONE);
    if (keep(covering, attempt) || evidence.positives.count == 0)
        return attempt.has_succeeded;
    const Slot *barren = attempt.barren;
    if (barren && barren->variable->type->kind == TYPE_SEQUENCE)
        return cover_with_length(covering, task, barren, splits);
    if (!barren && task.slots.count == 1 && task.slots.items->variable->type->kind == TYPE_DATA)
        barren = task.slots.items;
    if (barren && calls_for_fields(search, barren))
        return cover_by_constructor(covering, task, barren, splits);
    return cover_by_parts(covering, &evidence, barren, splits);
}

static Task whole_task(Search *search, const Goal *goal, Term *region)
{
    Slot slot = {.name = "value",
                 .variable = term_variable(search->terms, "value", goal->target->type),
                 .witness = goal_witness(search, goal, goal->target)};
    Task task = {goal, region, slot.variable, {0}};
    PUSH(search->arena, task.slots, slot);
    return task;
}

bool cover_region(Search *search, const Goal *goal, Term *region, Licence licence, Arms *arms)
{
    return cover(&(Covering){search, licence, arms}, whole_task(search, goal, region), 0);
}

bool cover_by_call(Search *search, const Goal *goal, Term *region, Arms *arms)
{
    Task task = whole_task(search, goal, region);
    Evidence evidence = evidence_gather(search, &task);
    return keep(&(Covering){search, LICENCE_NONE, arms},
                arm_attempt(&evidence, BREADTH_NARROW, LICENCE_NONE));
}
