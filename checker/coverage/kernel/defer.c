/* A count that only stops a loop is drawn one pass at a time:
 *
 *     n = gamut_range(src, 1, 9);          for (i = 0; i < 1 || (i < 9 && coin()); i++)
 *     for (i = 0; i < n; i++)                  put(letter());
 *         put(letter());                   n = i;
 *
 * Nothing then has to tell from the target, ahead of the loop, how often it will go round.
 *
 * The loop's test is `n > passed`, where `passed` rises with each pass. A run of the new items that
 * has come so far is a run of the old ones with `n = passed` if the coin says to stop, and with the
 * least `n` beyond that if it says to go on. The coin may say either only if that `n` can be drawn.
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/kernel/cut.h"

/* The work is done on a copy of the cut, which is dropped if the count has other uses. */
typedef struct Deferral {
    Cut *cut;
    Terms *terms;
    Cutpoint *cutpoint;
    Item draw;
    Term *count;
    Term *test;   /* the only comparison in the loop that mentions the count */
    Term *passed; /* the count at which the test stops the loop */
    bool test_goes_on;
} Deferral;

static void replace_in(Cut *cut, Places places, TermList from, TermList to)
{
    Map replacements = {.arena = cut->arena};
    for (size_t i = 0; i < from.count; i++)
        map_put(&replacements, from.items[i], to.items[i]);
    EACH(place, places)
        **place = term_substitute(cut->terms, **place, &replacements);
}

static bool is_mentioned_in(Places places, Term *variable)
{
    EACH(place, places)
        if (term_mentions(**place, variable))
            return true;
    return false;
}

/* A counter that starts from the count, as in `for (left = n; left > 0; left--)`, is written as
 * `n + moved`. The way back requires that it has not wrapped. */
static void count_from_zero(const Deferral *deferral, size_t index)
{
    Cut *cut = deferral->cut;
    Terms *terms = deferral->terms;
    Cutpoint *cutpoint = deferral->cutpoint;
    Term *counter = cutpoint->variables.items[index], *count = deferral->count;
    Term *start = term_subtract(terms, cutpoint->entry.items[index], count);
    Term *next = sum_unwrapped(terms, cutpoint->next.items[index]);
    Term *spread = term_subtract(terms, counter, count);
    Term *moved =
        term_variable(terms, counter->name, type_integer(terms, "moved", spread->min, spread->max));
    Item *head = &cut->items.items[cutpoint->head], *back = &cut->items.items[cutpoint->back];
    if (next != cutpoint->next.items[index])
        back->holds = term_and(terms, back->holds, term_fits(terms, next, counter->type));
    if (next != cutpoint->next.items[index] && (cutpoint->next.items[index]->op != TERM_WRAP ||
                                                cutpoint->next.items[index]->operands[0] != next))
        back->holds =
            term_and(terms, back->holds, term_equal(terms, next, cutpoint->next.items[index]));
    head->holds = term_and(terms, head->holds, term_fits(terms, start, moved->type));
    cutpoint->variables.items[index] = moved;
    cutpoint->entry.items[index] = start;
    cutpoint->next.items[index] = term_subtract(terms, next, count);
    replace_in(cut, cut_places(cut), TERM_LIST(counter), TERM_LIST(term_add(terms, count, moved)));
}

static bool stops_at(Deferral *deferral, Term *test, Term *passed)
{
    Terms *terms = deferral->terms;
    Term *beyond = term_variable(terms, "beyond", type_integer(terms, "count", 1, wide_power(66)));
    Term *at = term_replace(terms, test, deferral->count, passed);
    Term *after = term_replace(terms, test, deferral->count, term_add(terms, passed, beyond));
    deferral->test = test;
    deferral->passed = passed;
    deferral->test_goes_on = term_is_true(after);
    return at->is_value && after->is_value && at != after &&
           !term_mentions(passed, deferral->count) &&
           is_in_scope(deferral->cut, passed, deferral->cutpoint->head + 1);
}

static bool find_test(Deferral *deferral)
{
    Terms *terms = deferral->terms;
    Term *again = goes_round(deferral->cut, deferral->cutpoint), *count = deferral->count;
    for (Operator op = TERM_EQUAL; op <= TERM_AT_MOST; op++) {
        TermList tests = term_collect(deferral->cut->arena, again, op);
        EACH(test, tests) {
            if ((*test)->operands[0]->type->kind != TYPE_INTEGER)
                continue;
            Term *excess = term_subtract(terms, (*test)->operands[0], (*test)->operands[1]);
            Term *root =
                term_subtract(terms, count, term_scale(terms, sum_factor(excess, count), excess));
            if (stops_at(deferral, *test, root) ||
                stops_at(deferral, *test, term_offset(terms, root, -1)))
                return true;
        }
    }
    return false;
}

static Term *can_be_drawn(const Deferral *deferral, Term *count)
{
    Terms *terms = deferral->terms;
    return term_and(terms, term_fits(terms, count, deferral->count->type),
                    term_replace(terms, deferral->draw.holds, deferral->count, count));
}

/* The count is never below `passed`. That settles the check that `left--` does not overflow. */
static void settle_comparisons(const Deferral *deferral)
{
    Cut *cut = deferral->cut;
    Terms *terms = deferral->terms;
    Term *spare = term_variable(terms, "spare", type_integer(terms, "count", 0, wide_power(66)));
    Term *any = term_add(terms, deferral->passed, spare);
    Places places = places_between(cut, deferral->cutpoint->head + 1, deferral->cutpoint->back + 1);
    EACH(place, places) {
        TermList tests = term_collect(cut->arena, **place, TERM_AT_MOST);
        EACH(test, tests) {
            Term *truth = term_replace(terms, *test, deferral->count, any);
            **place = truth->is_value ? term_replace(terms, **place, *test, truth) : **place;
        }
    }
}

/* False if the loop uses the count for more than its test. */
static bool toss_coin(const Deferral *deferral)
{
    Cut *cut = deferral->cut;
    Terms *terms = deferral->terms;
    Cutpoint *cutpoint = deferral->cutpoint;
    Term *coin = term_variable(terms, "goes_on", type_bool(terms)), *passed = deferral->passed;
    replace_in(cut, cut_places(cut), TERM_LIST(deferral->test),
               TERM_LIST(deferral->test_goes_on ? coin : term_not(terms, coin)));
    settle_comparisons(deferral);
    if (is_mentioned_in(places_between(cut, 0, cutpoint->back + 1), deferral->count))
        return false;

    Term *is_entered = cut->items.items[cutpoint->head].guard, *one = term_integer(terms, 1);
    Term *beyond =
        term_max(terms, term_add(terms, passed, one), deferral->draw.step.operands.items[0]);
    Item *back = &cut->items.items[cutpoint->back];
    Term *rises = term_less(terms, passed,
                            term_replace_all(terms, passed, cutpoint->variables, cutpoint->next));
    back->holds = term_all(terms, TERM_LIST(back->holds, coin, rises));
    bool ends_by_coin =
        term_is_true(term_assuming(terms, back->guard, term_and(terms, is_entered, coin)));
    replace_in(cut, cut_places(cut), TERM_LIST(deferral->count),
               TERM_LIST(ends_by_coin ? passed : term_if(terms, coin, beyond, passed)));

    Step step = {STEP_CHOICE, is_entered, coin, VECTOR_COPY(cut->arena, TERM_LIST(one, one)),
                 .place = deferral->draw.step.place};
    cut_insert(
        cut, cutpoint->head + 1,
        (Item){ITEM_DRAW, is_entered,
               term_if(terms, coin, can_be_drawn(deferral, beyond), can_be_drawn(deferral, passed)),
               .step = step});
    return true;
}

/* In place of the draw it is required that the loop is entered just if the draw was reached. */
static bool defer(Cut *cut, size_t position, size_t number)
{
    Terms *terms = cut->terms;
    Cutpoint *cutpoint = cut->cutpoints.items[number];
    Item draw = cut->items.items[position];
    Deferral deferral = {cut, terms, cutpoint, draw, .count = draw.step.variable};
    Term *always = term_bool(terms, true);
    cut->items.items[position] = (Item){ITEM_REQUIRE, always, .holds = always};
    for (size_t i = 0; i < cutpoint->variables.count; i++)
        if (cutpoint->entry.items[i]->type->kind == TYPE_INTEGER &&
            sum_factor(cutpoint->entry.items[i], deferral.count) == 1)
            count_from_zero(&deferral, i);
    Term *is_entered = cut->items.items[cutpoint->head].guard;
    cut_insert(cut, cutpoint->head,
               (Item){ITEM_REQUIRE, always, .holds = term_equal(terms, draw.guard, is_entered)});
    return find_test(&deferral) && toss_coin(&deferral);
}

static Cut *copy_of(const Cut *cut)
{
    Arena *arena = cut->arena;
    Cut *copy = arena_copy(arena, cut, 1, sizeof *cut);
    copy->items = VECTOR_COPY(arena, cut->items);
    copy->cutpoints = VECTOR_COPY(arena, cut->cutpoints);
    EACH(each, copy->cutpoints) {
        Cutpoint *cutpoint = *each = arena_copy(arena, *each, 1, sizeof **each);
        cutpoint->variables = VECTOR_COPY(arena, cutpoint->variables);
        cutpoint->entry = VECTOR_COPY(arena, cutpoint->entry);
        cutpoint->next = VECTOR_COPY(arena, cutpoint->next);
        cutpoint->outer = cutpoint->outer ? copy->cutpoints.items[cutpoint->outer->number] : NULL;
    }
    EACH(item, copy->items) {
        item->step.operands = VECTOR_COPY(arena, item->step.operands);
        item->cutpoint = item->cutpoint ? copy->cutpoints.items[item->cutpoint->number] : NULL;
    }
    return copy;
}

/* The draws that stand before the loop in its own block are tried, the latest first. */
static bool defer_count_of(Cut *cut, size_t number)
{
    const Cutpoint *cutpoint = cut->cutpoints.items[number];
    for (size_t i = cutpoint->head; i--;) {
        const Item *item = &cut->items.items[i];
        if (item->kind == ITEM_HEAD)
            break;
        if (item->kind == ITEM_BACK)
            i = item->cutpoint->head;
        if (item->kind != ITEM_DRAW || item->step.kind != STEP_RANGE ||
            !wide_is_finite(item->step.variable->min) || !wide_is_finite(item->step.variable->max))
            continue;
        Cut *copy = copy_of(cut);
        if (defer(copy, i, number)) {
            *cut = *copy;
            return true;
        }
    }
    return false;
}

bool cut_defer_counts(Cut *cut)
{
    bool has_changed = false;
    for (size_t i = cut->cutpoints.count; i--;)
        has_changed |= defer_count_of(cut, i);
    return has_changed;
}
