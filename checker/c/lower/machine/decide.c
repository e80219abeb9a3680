/* Deciding a condition by the facts of the current path, so that checks which cannot fail leave no
 * trace in the terms. */
#include "c/lower/machine/machine.h"
#include "core/linear.h"

enum {
    MAX_FACTS = 64, /* the latest ones */
    MAX_SUMMANDS = 6,
    FACTS_COMBINED = 3,
    CONNECTIVES_OPENED = 4,
    MAX_DISJUNCTS = 4,
    MAX_TRIES = 200, /* for one comparison */
    MAX_PARTS = 48,  /* of one condition */
    WIDEST_FACTOR = 32,
};

/* The claim that a sum is at most 0. */
typedef struct Bound {
    Summand summands[MAX_SUMMANDS];
    size_t count;
    Wide constant;
} Bound;

typedef struct Knowledge {
    Terms *terms;
    Term *facts[MAX_FACTS];
    Bound bounds[2 * (MAX_FACTS + MAX_DISJUNCTS)];
    size_t fact_count, bound_count;
    bool has_bounds;
    int tries, parts;
} Knowledge;

static bool add_summand(Bound *bound, Wide factor, Term *atom)
{
    size_t i = 0;
    while (i < bound->count && bound->summands[i].atom != atom)
        i++;
    if (i == MAX_SUMMANDS || wide_abs(factor) > wide_power(WIDEST_FACTOR))
        return false;
    if (i == bound->count)
        bound->summands[bound->count++] = (Summand){0, atom};
    bound->summands[i].factor += factor;
    if (!bound->summands[i].factor)
        bound->summands[i] = bound->summands[--bound->count];
    return true;
}

static bool add_sum(Bound *bound, Wide sign, Term *sum)
{
    for (size_t i = 0; i < sum_count(sum); i++)
        if (!add_summand(bound, sign * sum_at(sum, i).factor, sum_at(sum, i).atom))
            return false;
    bound->constant += sign * sum_constant(sum);
    return wide_abs(bound->constant) < wide_power(2 * WIDEST_FACTOR + WIDEST_FACTOR / 2);
}

/* `a + slack <= b` */
static bool bound_of(Term *a, Term *b, Wide slack, Bound *bound)
{
    *bound = (Bound){.constant = slack};
    return add_sum(bound, 1, a) && add_sum(bound, -1, b);
}

static Wide greatest_value(const Bound *bound)
{
    Wide total = bound->constant;
    for (size_t i = 0; i < bound->count; i++) {
        const Summand *summand = &bound->summands[i];
        Wide end = summand->factor > 0 ? summand->atom->max : summand->atom->min;
        total = wide_add(total, wide_multiply(summand->factor, end));
    }
    return wide_is_finite(total) ? total : WIDE_MAX;
}

static bool compares_integers(const Term *atom)
{
    return (atom->op == TERM_AT_MOST || atom->op == TERM_EQUAL) &&
           atom->operands[0]->type->kind == TYPE_INTEGER;
}

static void note_bound(Knowledge *knowledge, Term *a, Term *b, Wide slack)
{
    knowledge->bound_count += bound_of(a, b, slack, &knowledge->bounds[knowledge->bound_count]);
}

static void note_bounds(Knowledge *knowledge, Term *fact, bool is_negated)
{
    is_negated ^= fact->op == TERM_NOT;
    fact = fact->op == TERM_NOT ? fact->operands[0] : fact;
    if (!compares_integers(fact))
        return;
    Term *a = fact->operands[0], *b = fact->operands[1];
    bool is_order = fact->op == TERM_AT_MOST;
    if (!is_negated || (!is_order && a->max <= b->min))
        note_bound(knowledge, a, b, is_negated);
    if (is_order ? is_negated : !is_negated || b->max <= a->min)
        note_bound(knowledge, b, a, is_negated);
}

static void read_bounds(Knowledge *knowledge)
{
    for (size_t i = 0; i < knowledge->fact_count && !knowledge->has_bounds; i++)
        note_bounds(knowledge, knowledge->facts[i], false);
    knowledge->has_bounds = true;
}

/* The multiple of `fact` that takes an atom out of `goal`, or 0. */
static Wide cancelling_multiple(const Bound *goal, const Bound *fact)
{
    for (size_t i = 0; i < goal->count; i++)
        for (size_t j = 0; j < fact->count; j++) {
            Summand wanted = goal->summands[i], given = fact->summands[j];
            if (wanted.atom == given.atom && (wanted.factor > 0) == (given.factor > 0) &&
                wanted.factor % given.factor == 0)
                return wanted.factor / given.factor;
        }
    return 0;
}

static bool follows(Knowledge *knowledge, const Bound *goal, size_t depth);

static bool follows_with(Knowledge *knowledge, const Bound *goal, const Bound *fact, size_t depth)
{
    Wide multiple = cancelling_multiple(goal, fact);
    if (!multiple || multiple > wide_power(WIDEST_FACTOR / 2) || --knowledge->tries < 0)
        return false;
    Bound rest = *goal;
    for (size_t i = 0; i < fact->count; i++)
        if (!add_summand(&rest, -multiple * fact->summands[i].factor, fact->summands[i].atom))
            return false;
    rest.constant -= multiple * fact->constant;
    return follows(knowledge, &rest, depth - 1);
}

static bool is_at_least(Knowledge *knowledge, Term *a, Wide least)
{
    Bound goal = {.constant = least};
    return add_sum(&goal, -1, a) && follows(knowledge, &goal, 1);
}

/* A remainder is below a positive divisor, and dividing makes nothing positive greater. */
static bool upper_bound_of(Knowledge *knowledge, Term *atom, Bound *bound)
{
    Term **operands = atom->operands;
    if (--knowledge->tries < 0)
        return false;
    if (atom->op == TERM_REMAINDER)
        return is_at_least(knowledge, operands[1], 1) && bound_of(atom, operands[1], 1, bound);
    return (atom->op == TERM_SHIFT_RIGHT || (atom->op == TERM_QUOTIENT && operands[1]->min > 0)) &&
           is_at_least(knowledge, operands[0], 0) && bound_of(atom, operands[0], 0, bound);
}

/* A goal follows if it does so by ranges alone once a few facts are taken from it. */
static bool follows(Knowledge *knowledge, const Bound *goal, size_t depth)
{
    if (greatest_value(goal) <= 0)
        return true;
    for (size_t i = 0; depth && i < knowledge->bound_count; i++)
        if (follows_with(knowledge, goal, &knowledge->bounds[i], depth))
            return true;
    Bound fact;
    for (size_t i = 0; depth && i < goal->count; i++)
        if (goal->summands[i].factor > 0 &&
            upper_bound_of(knowledge, goal->summands[i].atom, &fact) &&
            follows_with(knowledge, goal, &fact, depth))
            return true;
    return false;
}

static bool is_at_most(Knowledge *knowledge, Term *a, Term *b, Wide slack)
{
    Bound goal;
    read_bounds(knowledge);
    knowledge->tries = MAX_TRIES;
    bool is_linear = bound_of(a, b, slack, &goal);
    for (size_t depth = 1; is_linear && depth <= FACTS_COMBINED; depth++)
        if (follows(knowledge, &goal, depth))
            return true;
    return false;
}

static Term *decide_comparison(Knowledge *knowledge, Term *atom)
{
    Term *a = atom->operands[0], *b = atom->operands[1];
    bool is_order = atom->op == TERM_AT_MOST;
    if (is_at_most(knowledge, b, a, 1) || (!is_order && is_at_most(knowledge, a, b, 1)))
        return term_bool(knowledge->terms, false);
    if (is_at_most(knowledge, a, b, 0) && (is_order || is_at_most(knowledge, b, a, 0)))
        return term_bool(knowledge->terms, true);
    return atom;
}

static Term *decide_under(Knowledge *knowledge, Term *condition, unsigned depth);

/* Whether some disjunct holds wherever the others do not. */
static bool leaves_no_gap(Knowledge *knowledge, TermList disjuncts)
{
    read_bounds(knowledge);
    size_t known = knowledge->bound_count;
    bool holds = false;
    for (size_t i = 0; i < disjuncts.count && disjuncts.count <= MAX_DISJUNCTS && !holds; i++) {
        for (size_t j = 0; j < disjuncts.count; j++)
            if (j != i)
                note_bounds(knowledge, disjuncts.items[j], true);
        holds = knowledge->bound_count > known &&
                term_is_true(decide_under(knowledge, disjuncts.items[i], 0));
        knowledge->bound_count = known;
    }
    return holds;
}

static Term *decide_under(Knowledge *knowledge, Term *condition, unsigned depth)
{
    Terms *terms = knowledge->terms;
    if (--knowledge->parts < 0)
        return condition;
    if (condition->op == TERM_NOT)
        return term_not(terms, decide_under(knowledge, condition->operands[0], depth));
    for (size_t i = 0; i < knowledge->fact_count; i++) {
        const Term *fact = knowledge->facts[i];
        if (fact == condition || (fact->op == TERM_NOT && fact->operands[0] == condition))
            return term_bool(terms, fact == condition);
    }
    if (compares_integers(condition))
        return decide_comparison(knowledge, condition);
    Operator op = condition->op;
    if (!depth || (op != TERM_AND && op != TERM_OR && op != TERM_IF) ||
        condition->count > MAX_FACTS)
        return condition;
    Term *parts[MAX_FACTS] = {0};
    bool has_changed = false;
    for (size_t i = 0; i < condition->count; i++) {
        parts[i] = decide_under(knowledge, condition->operands[i], depth - 1);
        has_changed |= parts[i] != condition->operands[i];
    }
    if (!has_changed && op != TERM_OR)
        return condition;
    if (op == TERM_IF)
        return term_if(terms, parts[0], parts[1], parts[2]);
    TermList list = {parts, condition->count, 0};
    Term *whole = op == TERM_AND ? term_all(terms, list) : term_any(terms, list);
    return whole->op == TERM_OR && leaves_no_gap(knowledge, term_operands(whole))
               ? term_bool(terms, true)
               : whole;
}

/* Takes the latest conjuncts, until `limit` facts are known. */
static void add_facts(Knowledge *knowledge, Term *conjunction, size_t limit)
{
    if (!conjunction || conjunction->op == TERM_CONSTANT)
        return;
    TermList facts =
        conjunction->op == TERM_AND ? term_operands(conjunction) : (TermList){&conjunction, 1, 0};
    while (facts.count && knowledge->fact_count < limit)
        knowledge->facts[knowledge->fact_count++] = facts.items[--facts.count];
}

Term *decide(Machine *machine, Term *condition)
{
    if (condition->op == TERM_CONSTANT)
        return condition;
    Knowledge knowledge;
    knowledge.terms = machine->terms;
    knowledge.fact_count = knowledge.bound_count = 0;
    knowledge.has_bounds = false;
    knowledge.parts = MAX_PARTS;
    add_facts(&knowledge, machine_guard(machine), MAX_FACTS / 2);
    add_facts(&knowledge, machine->state.path ? machine->state.path->facts : NULL,
              MAX_FACTS * 3 / 4);
    add_facts(&knowledge, machine->context, MAX_FACTS);
    if (!knowledge.fact_count)
        return condition;
    condition = decide_under(&knowledge, condition, CONNECTIVES_OPENED);
    budget_spend(&machine->lowering->work, (MAX_PARTS - knowledge.parts) / CONNECTIVES_OPENED);
    return condition;
}

Term *decide_forall(Machine *machine, Term *low, Term *high, Term *index, Term *body)
{
    Terms *terms = machine->terms;
    const Path *outer = machine->state.path;
    assume_fact(machine, term_between(terms, low, index, term_offset(terms, high, -1)));
    body = decide(machine, body);
    machine->state.path = outer;
    return term_forall(terms, low, high, index, body);
}
