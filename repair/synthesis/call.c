/* The arguments of a call that gives a quest's subject, chosen one at a time. */
#include <stdlib.h>

#include "core/rewrite.h"
#include "repair/synthesis/quest.h"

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
            score += term_mentions(*condition, call->quest->subject) ? 8 : 1;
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
        if (!quest_admits(call->quest, term_substitute(search->terms, *condition, &arguments)))
            return false;
    EACH(condition, conditions)
        partial->excluded |=
            quest_excludes(call->quest, term_substitute(search->terms, *condition, &arguments));
    partial->merit = quest_merit(call->quest, partial->excluded);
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
        if (term_mentions(*condition, call->quest->subject))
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
    Expressions values = quest_values(quest, formal->type);
    Partials longer = {0};
    EACH(value, values) {
        Term *is_safe = term_and(search->terms, (*value)->defined,
                                 term_fits(search->terms, (*value)->meaning, formal->type));
        if (search_is_spent(search) || !quest_admits(quest, is_safe))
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
                    spec_names(terms, callee->spec, arguments, quest->subject));
}

Producer call_producer(const Quest *quest, Function *callee)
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
                      .excluded = partials.items[0].excluded};
}
