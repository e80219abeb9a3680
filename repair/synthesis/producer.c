#include "repair/synthesis/producer.h"

#include <stdlib.h>

#include "core/rewrite.h"
#include "repair/synthesis/expression.h"

/* What a search for one slot's producer works with. */
typedef struct Quest {
    Evidence *evidence;
    Search *search;
    const Slot *slot;
    Fingerprint within_reach;
    Fingerprint open; /* the negatives that this slot or a later one has to rule out */
    Expressions names;
    Breadth breadth;
} Quest;

static Fingerprint excluded_by(const Quest *quest, Term *formula)
{
    return evidence_excludes(quest->evidence, formula) & quest->within_reach;
}

static Expressions values_of(const Quest *quest, Type *type)
{
    return grammar_values(quest->search, quest->names, type, quest->breadth);
}

/* Negatives that are still open count for more than all the others. */
static unsigned merit_of(const Quest *quest, Fingerprint excluded)
{
    return fingerprint_count(excluded & quest->open) * MOST_NEGATIVES + fingerprint_count(excluded);
}

static Producer better(const Quest *quest, Producer a, Producer b)
{
    if (!a.expression || !b.expression)
        return a.expression ? a : b;
    unsigned first = merit_of(quest, a.excluded), second = merit_of(quest, b.excluded);
    if (first != second)
        return first > second ? a : b;
    return a.expression->cost <= b.expression->cost ? a : b;
}

/* The one value that every positive has, if it is a number. */
static Expression *only_number(const Quest *quest)
{
    Term *variable = quest->slot->variable;
    Term *value = map_get(quest->evidence->positives.items[0], variable);
    return variable->type->kind == TYPE_INTEGER
               ? expression_constant(quest->search->terms, variable->type, value->min)
               : NULL;
}

static Producer pure_producer(const Quest *quest)
{
    Terms *terms = quest->search->terms;
    Expressions values = values_of(quest, quest->slot->variable->type);
    Expression *number = only_number(quest);
    if (number)
        PUSH(quest->search->arena, values, number);
    EACH(value, values) {
        Term *gives = term_and(terms, (*value)->defined,
                               term_equal(terms, quest->slot->variable, (*value)->meaning));
        if (evidence_admits(quest->evidence, gives))
            return (Producer){*value, gives, excluded_by(quest, gives)};
    }
    return (Producer){0};
}

static size_t count_positives(const Quest *quest, Term *formula)
{
    size_t count = 0;
    EACH(point, quest->evidence->positives)
        count += search_holds(quest->search, formula, *point);
    return count;
}

/* The tightest bound on one side. A part of the result gets none unless it rules something out. */
static Producer bound_of(const Quest *quest, Expressions values, bool is_lower)
{
    Terms *terms = quest->search->terms;
    Term *variable = quest->slot->variable;
    Producer best = {.gives = term_bool(terms, true)};
    size_t best_score = 0;
    EACH(value, values) {
        Term *bound = (*value)->meaning;
        Term *holds =
            is_lower ? term_at_most(terms, bound, variable) : term_at_most(terms, variable, bound);
        Term *gives = term_and(terms, (*value)->defined, holds);
        if (!evidence_admits(quest->evidence, gives))
            continue;
        Fingerprint excluded = excluded_by(quest, gives);
        if (!(excluded & evidence_all(quest->evidence)) && !quest->slot->measure)
            continue;
        size_t score =
            merit_of(quest, excluded) + count_positives(quest, term_equal(terms, variable, bound));
        if (score > best_score) {
            best = (Producer){*value, gives, excluded};
            best_score = score;
        }
    }
    return best;
}

static Producer draw_producer(const Quest *quest)
{
    Terms *terms = quest->search->terms;
    Type *type = quest->slot->variable->type;
    Producer any = {expression_draw(terms, EXPRESSION_ANY, type, (Expressions){0}),
                    term_bool(terms, true), 0};
    if (type->kind != TYPE_INTEGER)
        return type->kind == TYPE_BOOL ? any : (Producer){0};
    Expressions values = values_of(quest, type);
    Producer low = bound_of(quest, values, true), high = bound_of(quest, values, false);
    if ((!low.expression && !high.expression) || (!low.expression && !wide_is_finite(type->min)) ||
        (!high.expression && !wide_is_finite(type->max)))
        return any;
    Expression *from =
        low.expression ? low.expression : expression_constant(terms, type, type->min);
    Expression *to =
        high.expression ? high.expression : expression_constant(terms, type, type->max);
    return (Producer){expression_draw(terms, EXPRESSION_RANGE, type, EXPRESSIONS(from, to)),
                      term_and(terms, low.gives, high.gives), low.excluded | high.excluded};
}

/* A call whose arguments are chosen so far. */
typedef struct Partial {
    Expressions arguments; /* NULL for each one that is still open */
    Fingerprint excluded;
    unsigned merit, cost, order;
} Partial;
typedef VECTOR(Partial) Partials;

/* A call of `callee` gives the slot if each of `conditions` holds. They are over `formals`, so each
 * can be tested as soon as the arguments that it mentions are chosen. */
typedef struct CallQuest {
    const Quest *quest;
    Function *callee;
    TermList formals, conditions;
    TermList open; /* the formals that have no argument yet */
} CallQuest;

static TermList without(Arena *arena, TermList list, const Term *left_out)
{
    TermList rest = {0};
    EACH(item, list)
        if (*item != left_out)
            PUSH(arena, rest, *item);
    return rest;
}

/* The conditions that choosing an argument for `formal` makes testable. */
static TermList closed_by(const CallQuest *call, Term *formal)
{
    Arena *arena = call->quest->search->arena;
    TermList others = without(arena, call->open, formal), closed = {0};
    EACH(condition, call->conditions)
        if (term_mentions(*condition, formal) && !term_mentions_any(*condition, others))
            PUSH(arena, closed, *condition);
    return closed;
}

/* The formal whose argument the slot's value says most about. */
static size_t next_formal(const CallQuest *call)
{
    size_t best = 0, best_score = 0;
    for (size_t i = 0; i < call->formals.count; i++) {
        if (!term_list_contains(call->open, call->formals.items[i]))
            continue;
        size_t score = 1;
        TermList closed = closed_by(call, call->formals.items[i]);
        EACH(condition, closed)
            score += term_mentions(*condition, call->quest->slot->variable) ? 8 : 1;
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

static bool passes(const CallQuest *call, Partial *partial, TermList conditions)
{
    Search *search = call->quest->search;
    Map arguments = {.arena = search->arena};
    for (size_t i = 0; i < call->formals.count; i++)
        if (partial->arguments.items[i])
            map_put(&arguments, call->formals.items[i], partial->arguments.items[i]->meaning);
    EACH(condition, conditions)
        if (!evidence_admits(call->quest->evidence,
                             term_substitute(search->terms, *condition, &arguments)))
            return false;
    EACH(condition, conditions)
        partial->excluded |=
            excluded_by(call->quest, term_substitute(search->terms, *condition, &arguments));
    partial->merit = merit_of(call->quest, partial->excluded);
    return true;
}

static int by_promise(const void *first, const void *second)
{
    const Partial *a = first, *b = second;
    if (a->merit != b->merit)
        return a->merit > b->merit ? -1 : 1;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return a->order < b->order ? -1 : 1;
}

/* Of arguments that do equally well, the parameter itself reads best, or for a flag a constant. */
static unsigned argument_cost(const CallQuest *call, size_t index, const Expression *argument)
{
    Term *parameter = call->callee->parameters.items[index];
    bool is_own = parameter->type->kind == TYPE_BOOL ? argument->meaning->is_value
                                                     : term_mentions(argument->meaning, parameter);
    return 2 * argument->cost + !is_own;
}

static bool tests_slot(const CallQuest *call, TermList conditions)
{
    EACH(condition, conditions)
        if (term_mentions(*condition, call->quest->slot->variable))
            return true;
    return false;
}

static Partials choose_argument(CallQuest *call, Partials partials)
{
    enum { BEAM = 4, BLIND_BEAM = 400 };
    const Quest *quest = call->quest;
    Search *search = quest->search;
    size_t index = next_formal(call);
    Term *formal = call->formals.items[index];
    TermList conditions = closed_by(call, formal);
    Expressions values = values_of(quest, formal->type);
    Partials longer = {0};
    EACH(value, values) {
        Term *is_safe = term_and(search->terms, (*value)->defined,
                                 term_fits(search->terms, (*value)->meaning, formal->type));
        if (search_is_spent(search) || !evidence_admits(quest->evidence, is_safe))
            continue;
        EACH(partial, partials) {
            Partial next = {VECTOR_COPY(search->arena, partial->arguments), partial->excluded, 0,
                            partial->cost + argument_cost(call, index, *value),
                            (unsigned)longer.count};
            next.arguments.items[index] = *value;
            if (passes(call, &next, conditions))
                PUSH(search->arena, longer, next);
        }
    }
    call->open = without(search->arena, call->open, formal);
    if (longer.count > 1)
        qsort(longer.items, longer.count, sizeof *longer.items, by_promise);
    size_t beam = tests_slot(call, conditions) ? BEAM : BLIND_BEAM;
    longer.count = longer.count < beam ? longer.count : beam;
    return longer;
}

static Term *call_gives(const Quest *quest, const Function *callee, TermList arguments)
{
    Terms *terms = quest->search->terms;
    return term_and(terms, spec_requires(terms, callee->spec, arguments),
                    spec_names(terms, callee->spec, arguments, quest->slot->variable));
}

static Producer call_producer(const Quest *quest, Function *callee)
{
    Search *search = quest->search;
    CallQuest call = {.quest = quest, .callee = callee};
    Partial start = {0};
    EACH(parameter, callee->parameters) {
        PUSH(search->arena, call.formals,
             term_variable(search->terms, (*parameter)->name, (*parameter)->type));
        PUSH(search->arena, start.arguments, NULL);
    }
    call.open = call.formals;
    call.conditions = term_conjuncts(search->arena, call_gives(quest, callee, call.formals));
    TermList ground = {0};
    EACH(condition, call.conditions)
        if (!term_mentions_any(*condition, call.formals))
            PUSH(search->arena, ground, *condition);
    Partials partials = {&start, passes(&call, &start, ground), 0};
    while (call.open.count && partials.count)
        partials = choose_argument(&call, partials);
    if (partials.count == 0)
        return (Producer){0};
    Expressions arguments = partials.items[0].arguments;
    Expression *expression = expression_call(search->terms, callee, arguments);
    Term *gives = call_gives(quest, callee, expressions_meanings(search->terms, arguments));
    return (Producer){expression, term_and(search->terms, expression->defined, gives),
                      partials.items[0].excluded};
}

/* Cover-Call: a recursive call has to cover a strict part of the value. */
static bool may_give(const Quest *quest, const Function *callee)
{
    const Spec *spec = quest->search->spec;
    return types_mix(callee->result_type, quest->slot->variable->type) &&
           (callee != spec->generator ||
            (quest->slot->witness != spec->value && !quest->slot->measure));
}

Producer producer_for(Evidence *evidence, size_t slot, Expressions names, Breadth breadth,
                      Fingerprint excluded)
{
    Quest quest = {evidence,
                   evidence->search,
                   &evidence->task->slots.items[slot],
                   evidence->within_reach[slot],
                   evidence_all(evidence) & ~excluded,
                   names,
                   breadth};
    Producer best = pure_producer(&quest);
    if (best.expression)
        return best;
    best = draw_producer(&quest);
    EACH(callee, evidence->search->vocabulary.generators)
        if (may_give(&quest, *callee))
            best = better(&quest, best, call_producer(&quest, *callee));
    return best;
}
