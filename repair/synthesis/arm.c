#include "repair/synthesis/arm.h"

#include "base/text.h"
#include "core/rewrite.h"
#include "repair/synthesis/expression.h"
#include "repair/synthesis/guard.h"
#include "repair/synthesis/samples.h"

enum { MOST_ROUNDS = 24, MOST_REJECTIONS = 3, REFUTING_TRIES = 100 };

/* The best guess at an arm from the evidence so far. */
typedef struct Draft {
    Evidence *evidence;
    Licence licence;
    VECTOR(Producer) producers; /* one for each slot, up to the first barren one */
    Expressions values;         /* what stands for each slot */
    Expressions names;          /* the scope, and then each definition */
    Definitions definitions;
    Expressions checks; /* the arm discards unless all hold */
    Fingerprint excluded;
} Draft;

static bool is_taken(const Draft *draft, const char *name)
{
    EACH(binding, draft->evidence->task->goal->site->scope)
        if (string_equal(binding->name, name))
            return true;
    EACH(definition, draft->definitions)
        if (string_equal((*definition)->name, name))
            return true;
    EACH(component, draft->evidence->search->unit->components)
        if (string_equal((*component)->name, name))
            return true;
    return false;
}

static const char *free_name(const Draft *draft, const char *wish)
{
    Arena *arena = draft->evidence->search->arena;
    const char *name = is_taken(draft, wish) ? string_format(arena, "new_%s", wish) : wish;
    for (int number = 2; is_taken(draft, name); number++)
        name = string_format(arena, "%s%d", wish, number);
    return name;
}

static void add_producer(Draft *draft, const Slot *slot, Producer producer)
{
    Search *search = draft->evidence->search;
    Expression *value = producer.expression;
    if ((!value->meaning && value->type->kind != TYPE_SEQUENCE) || slot->measure) {
        Definition *definition = NEW(search->arena, Definition);
        bool is_length =
            producer.is_length && (string_equal(slot->name, "result") || slot->name[0] == '*');
        *definition = (Definition){free_name(draft, is_length ? "length" : slot->name), value};
        value = expression_local(search->terms, definition, slot->variable);
        PUSH(search->arena, draft->definitions, definition);
        PUSH(search->arena, draft->names, value);
    }
    PUSH(search->arena, draft->producers, producer);
    PUSH(search->arena, draft->values, value);
    draft->excluded |= producer.excluded;
}

static Term *check_passes(Terms *terms, const Expression *check)
{
    return term_and(terms, check->defined, check->meaning);
}

/* Adds the condition that rules out the most of the remaining negatives, if any does. */
static bool add_check(Draft *draft, Expressions conditions)
{
    Evidence *evidence = draft->evidence;
    Fingerprint remaining = evidence->within_reach[evidence->task->slots.count] &
                            evidence_all(evidence) & ~draft->excluded;
    Expression *best = NULL;
    Fingerprint best_excluded = 0;
    EACH(condition, conditions) {
        Term *passes = check_passes(evidence->search->terms, *condition);
        if (!evidence_admits(evidence, passes))
            continue;
        Fingerprint excluded = evidence_excludes(evidence, passes) & remaining;
        if (fingerprint_count(excluded) > fingerprint_count(best_excluded)) {
            best = *condition;
            best_excluded = excluded;
        }
    }
    if (best)
        PUSH(evidence->search->arena, draft->checks, best);
    draft->excluded |= best_excluded;
    return best;
}

static bool excludes_all(const Draft *draft)
{
    return !(evidence_all(draft->evidence) & ~draft->excluded);
}

static Draft draft_arm(Evidence *evidence, Breadth breadth, Licence licence)
{
    Search *search = evidence->search;
    const Task *task = evidence->task;
    Draft draft = {evidence, licence, .names = VECTOR_COPY(search->arena, task->goal->scope)};
    for (size_t i = 0; i < task->slots.count; i++) {
        Producer producer = producer_for(evidence, i, draft.names, breadth, draft.excluded);
        if (!producer.expression)
            return draft;
        add_producer(&draft, &task->slots.items[i], producer);
    }
    if (licence != LICENCE_REJECT || excludes_all(&draft))
        return draft;
    Expressions conditions = grammar_conditions(search, draft.names);
    while (!excludes_all(&draft) && draft.checks.count < MOST_REJECTIONS &&
           add_check(&draft, conditions))
        ;
    return draft;
}

static Term *all_checks_pass(const Draft *draft)
{
    Terms *terms = draft->evidence->search->terms;
    Term *passes = term_bool(terms, true);
    EACH(check, draft->checks)
        passes = term_and(terms, passes, check_passes(terms, *check));
    return passes;
}

static Term *draft_gives(const Draft *draft)
{
    Term *gives = all_checks_pass(draft);
    EACH(producer, draft->producers)
        gives = term_and(draft->evidence->search->terms, gives, producer->gives);
    return gives;
}

/* That each producer is safe to run, and that what they give together is wanted. */
static Term *draft_is_safe(const Draft *draft)
{
    Search *search = draft->evidence->search;
    Terms *terms = search->terms;
    const Task *task = draft->evidence->task;
    Term *is_safe = draft->licence == LICENCE_EXCESS
                        ? term_bool(terms, true)
                        : task_shaped(search, task, task->goal->wanted);
    for (size_t i = draft->checks.count; i-- > 0;)
        is_safe = term_and(terms, draft->checks.items[i]->defined,
                           term_implies(terms, draft->checks.items[i]->meaning, is_safe));
    for (size_t i = draft->producers.count; i-- > 0;) {
        const Producer *producer = &draft->producers.items[i];
        is_safe = term_and(terms, producer->expression->defined,
                           term_implies(terms, producer->gives, is_safe));
    }
    return is_safe;
}

/* The number of slots that could have kept the run from the fault at `point`. */
static size_t slots_before_fault(const Draft *draft, const Point *point)
{
    for (size_t i = 0; i < draft->producers.count; i++)
        if (!search_holds(draft->evidence->search, draft->producers.items[i].expression->defined,
                          point))
            return i;
    return SIZE_MAX;
}

static Expression *shape_expression(const Draft *draft, Term *shape)
{
    Search *search = draft->evidence->search;
    Slots slots = draft->evidence->task->slots;
    for (size_t i = 0; i < slots.count; i++)
        if (slots.items[i].variable == shape)
            return draft->values.items[i];
    Expressions fields = {0};
    for (size_t i = 0; i < shape->count; i++)
        PUSH(search->arena, fields, shape_expression(draft, shape->operands[i]));
    return expression_construct(search->terms, shape->constructor, fields);
}

/* Twin calls read best side by side, so neither goes into the result. */
static bool has_twin(Definitions definitions, const Expression *value)
{
    EACH(definition, definitions) {
        const Expression *other = (*definition)->value;
        if (other != value && other->kind == value->kind &&
            (value->kind != EXPRESSION_CALL || other->function == value->function))
            return true;
    }
    return false;
}

/* The last definition goes into the result if only that uses it, and that draws nothing else. */
static Branch draft_branch(const Draft *draft)
{
    Terms *terms = draft->evidence->search->terms;
    Branch branch = {.definitions = draft->definitions,
                     .result = shape_expression(draft, draft->evidence->task->shape)};
    Expressions failures = {0};
    EACH(check, draft->checks)
        PUSH(terms_arena(terms), failures, expression_not(terms, *check));
    branch.rejects = expression_join(terms, OPERATION_OR, failures);
    if (branch.rejects || branch.definitions.count == 0 || !branch.result->meaning)
        return branch;
    Definition *last = branch.definitions.items[branch.definitions.count - 1];
    if (expression_uses(branch.result, last) == 1 && last->value->kind != EXPRESSION_LENGTH &&
        !has_twin(branch.definitions, last->value)) {
        branch.result = expression_inline(terms, branch.result, last);
        branch.definitions.count--;
    }
    return branch;
}

/* Whether there is a value of the region for which `gives` fails. It joins the evidence. */
static bool finds_gap(Evidence *evidence, Term *gives)
{
    Search *search = evidence->search;
    if (search->options->strategy == STRATEGY_SAFE)
        return false;
    Term *gap = term_not(search->terms, task_witness(search, evidence->task, gives));
    Point *sample = samples_find(search, term_and(search->terms, evidence->task->region, gap),
                                 evidence->task->region);
    return sample && evidence_add_positive(evidence, sample);
}

static bool draws_anything(const Draft *draft)
{
    EACH(producer, draft->producers)
        if (!producer->expression->meaning)
            return true;
    return false;
}

typedef enum Progress { PROGRESS_DONE, PROGRESS_LEARNT, PROGRESS_STUCK } Progress;

/* Puts the draft to the solver. What it cannot decide is left to the final proof. */
static Progress examine(const Draft *draft, Arm *arm)
{
    Evidence *evidence = draft->evidence;
    Search *search = evidence->search;
    Terms *terms = search->terms;
    Term *gives = draft_gives(draft);
    size_t tries = draft->licence == LICENCE_EXCESS || !draws_anything(draft) ? 0 : REFUTING_TRIES;
    if (evidence_refute(evidence, gives, tries) || finds_gap(evidence, gives))
        return PROGRESS_LEARNT;

    Point *fault = NULL;
    Expressions guards = guards_for(evidence, draft_is_safe(draft), &fault);
    if (fault) {
        size_t slots = slots_before_fault(draft, fault);
        return evidence_add_negative(evidence, fault, slots) ? PROGRESS_LEARNT : PROGRESS_STUCK;
    }
    Term *guard = term_all(terms, expressions_meanings(terms, guards));
    if (finds_gap(evidence, guard))
        return PROGRESS_LEARNT;
    *arm = (Arm){evidence->task->goal, guards, draft_branch(draft)};
    return PROGRESS_DONE;
}

Attempt arm_attempt(Evidence *evidence, Breadth breadth, Licence licence)
{
    Attempt attempt = {0};
    Slots slots = evidence->task->slots;
    Progress progress = evidence->positives.count ? PROGRESS_LEARNT : PROGRESS_STUCK;
    for (int round = 0; round < MOST_ROUNDS && progress == PROGRESS_LEARNT; round++) {
        Draft draft = draft_arm(evidence, breadth, licence);
        if (draft.producers.count < slots.count)
            attempt.barren = &slots.items[draft.producers.count];
        if (attempt.barren || search_is_spent(evidence->search) ||
            (licence != LICENCE_EXCESS && !excludes_all(&draft)))
            break;
        progress = examine(&draft, &attempt.arm);
    }
    attempt.has_succeeded = progress == PROGRESS_DONE;
    return attempt;
}
