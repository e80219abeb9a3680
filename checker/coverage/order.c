/* The order under which a recursive call may lean on its own spec. Any order is sound, since the
 * proof must show that the call descends in it; this file only guesses which one will do. */
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/checker.h"

enum { MOST_ORDERS = 4 };

/* How a measure fares on the generator's own recursive calls, judged by their text. */
typedef struct Score {
    Term *measure;
    size_t falls, changes, calls;
} Score;
typedef VECTOR(Score) Scores;

static Score score(Checker *checker, const Function *generator, Term *measure)
{
    Terms *terms = checker->terms;
    Score result = {.measure = measure};
    EACH(step, generator->body.steps) {
        if (step->kind != STEP_CALL || !same_group(checker, generator, step->callee))
            continue;
        result.calls++;
        if (step->callee != generator)
            continue;
        Term *next = term_replace_all(terms, measure, generator->parameters, step->operands);
        Term *change = term_subtract(terms, sum_unwrapped(terms, next), measure);
        result.falls += change->op == TERM_CONSTANT && change->min < 0;
        result.changes += change->min < 0;
    }
    return result;
}

static void add_score(Checker *checker, Scores *scores, Score added)
{
    PUSH(checker->arena, *scores, added);
    for (Score *at = &scores->items[scores->count - 1]; at > scores->items; at--) {
        if (at[-1].falls > at->falls ||
            (at[-1].falls == at->falls && at[-1].changes >= at->changes))
            break;
        *at = at[-1];
        at[-1] = added;
    }
}

/* Each integer parameter, the room between two, and the nodes of the others; the likeliest first.
 */
static Scores candidate_measures(Checker *checker, const Function *generator)
{
    Terms *terms = checker->terms;
    Scores scores = {0};
    EACH(a, generator->parameters) {
        Term *size = (*a)->type->kind == TYPE_INTEGER ? *a : term_nodes(terms, *a);
        if (size->op != TERM_CONSTANT)
            add_score(checker, &scores, score(checker, generator, size));
    }
    EACH(a, generator->parameters) {
        if ((*a)->type->kind != TYPE_INTEGER)
            continue;
        EACH(b, generator->parameters) {
            if ((*b)->type->kind != TYPE_INTEGER)
                continue;
            Term *room = *a == *b ? term_negate(terms, *a) : term_subtract(terms, *b, *a);
            Score scored = score(checker, generator, room);
            if (scored.changes)
                add_score(checker, &scores, scored);
        }
    }
    return scores;
}

typedef VECTOR(Order) Orders;

static void add_order(Checker *checker, Orders *orders, bool by_value, TermList measure)
{
    PUSH(checker->arena, *orders, (Order){by_value, VECTOR_COPY(checker->arena, measure), 0});
}

static Orders candidate_orders(Checker *checker, const Spec *spec, bool is_alone)
{
    Orders orders = {0};
    bool has_nodes = term_nodes(checker->terms, spec->value)->op != TERM_CONSTANT || !is_alone;
    if (spec->decreases.count) {
        add_order(checker, &orders, true, spec->decreases);
        add_order(checker, &orders, false, spec->decreases);
        return orders;
    }
    Scores scores = candidate_measures(checker, spec->generator);
    if (!scores.count)
        add_order(checker, &orders, true, (TermList){0});
    EACH(scored, scores) {
        TermList measure = TERM_LIST(scored->measure);
        bool always_falls = is_alone && scored->falls == scored->calls;
        if (scored != scores.items && is_alone && !scored->changes)
            continue;
        add_order(checker, &orders, has_nodes && !always_falls, measure);
        if (has_nodes && always_falls)
            add_order(checker, &orders, true, measure);
    }
    if (scores.count > 1 && is_alone)
        add_order(checker, &orders, has_nodes,
                  TERM_LIST(scores.items[0].measure, scores.items[1].measure));
    return orders;
}

/* In a group, each order is tried with the members ranked one way and then the other. */
bool choose_order(Checker *checker, Records group, size_t attempt)
{
    bool is_alone = group.count == 1;
    if (attempt >= MOST_ORDERS ||
        (attempt && !is_recursive(checker, group.items[0]->spec->generator)))
        return false;
    size_t choice = is_alone ? attempt : attempt / 2;
    Orders orders[group.count];
    bool is_new = false;
    for (size_t i = 0; i < group.count; i++) {
        orders[i] = candidate_orders(checker, group.items[i]->spec, is_alone);
        is_new |= choice < orders[i].count;
    }
    for (size_t i = 0; is_new && i < group.count; i++) {
        Order *order = &group.items[i]->order;
        *order = orders[i].items[choice < orders[i].count ? choice : 0];
        order->by_value = i ? group.items[0]->order.by_value : order->by_value;
        group.items[i]->order_attempt = attempt;
        order->rank = attempt % 2 ? (int)i : -(int)i;
    }
    return is_new;
}

/* Lexicographically below: `now` is lower, or no higher with the `rest` below. A measure with no
 * least value may fall only while it is not negative. */
static Term *below(Terms *terms, Term *now, Term *before, Term *rest)
{
    Term *falls = term_less(terms, now, before);
    if (!wide_is_finite(before->min))
        falls = term_and(terms, falls, term_at_most(terms, term_integer(terms, 0), before));
    return term_or(terms, falls, term_and(terms, term_at_most(terms, now, before), rest));
}

static Term *measure_at(Terms *terms, const Order *order, size_t position)
{
    return position < order->measure.count ? order->measure.items[position]
                                           : term_integer(terms, 0);
}

Term *descends(Checker *checker, const Record *caller, const Record *callee, TermList arguments,
               Term *value)
{
    Terms *terms = checker->terms;
    const Order *from = &caller->order, *to = &callee->order;
    Term *result = term_bool(terms, to->rank < from->rank);
    size_t count =
        from->measure.count > to->measure.count ? from->measure.count : to->measure.count;
    while (count--) {
        Term *now = term_replace_all(terms, measure_at(terms, to, count),
                                     callee->spec->generator->parameters, arguments);
        result = below(terms, now, measure_at(terms, from, count), result);
    }
    if (!from->by_value)
        return result;
    return below(terms, term_nodes(terms, value), term_nodes(terms, caller->spec->value), result);
}
