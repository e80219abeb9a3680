/* Inequalities that hold at every visit, such as `i <= n` and `depth >= 0`, and a loop's rank. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { NEAR = 8, MOST_LIMITS = 3 };

typedef struct Bounder {
    const Proposal *proposal;
    Candidates *loop;
    Term *has_moved; /* the loop has gone round */
} Bounder;

/* The most that `a` exceeds `b` by, at the visits at which `where` holds; or WIDE_MIN if at none.
 */
static Wide greatest_excess(const Bounder *bounder, Term *a, Term *b, Term *where)
{
    const Wide *left = column_of(bounder->proposal, bounder->loop, a);
    const Wide *right = column_of(bounder->proposal, bounder->loop, b);
    const Wide *counts = column_of(bounder->proposal, bounder->loop, where);
    Wide most = WIDE_MIN;
    for (size_t i = 0; left && right && counts && i < bounder->loop->visits.count; i++)
        most = counts[i] ? wide_max(most, left[i] - right[i]) : most;
    return most;
}

static Term *at_most_by(Terms *terms, Term *a, Term *b, Wide excess, Term *where)
{
    return term_implies(terms, where, term_at_most(terms, a, term_offset(terms, b, excess)));
}

/* `a <= b + c` for a small c; true if there is one. The samples may not have met the true bound, so
 * `a <= b` is tried too. `for (i = 0; i < n; i++)` has `i <= n` only once it has gone round, if n
 * can be negative. */
static bool propose_order(const Bounder *bounder, Term *a, Term *b)
{
    const Proposal *proposal = bounder->proposal;
    Terms *terms = proposal->terms;
    Term *always = term_bool(terms, true);
    bool has_constant = a->is_value || b->is_value;
    Wide excess = greatest_excess(bounder, a, b, always);
    if (excess >= -NEAR && excess <= (has_constant ? NEAR : 1))
        add_candidate(proposal, bounder->loop, at_most_by(terms, a, b, excess, always));
    if (excess < 0 && (excess >= -NEAR || a->is_value))
        add_candidate(proposal, bounder->loop, at_most_by(terms, a, b, 0, always));
    Wide later = greatest_excess(bounder, a, b, bounder->has_moved);
    if (excess > 0 && later <= 0 && later >= -1)
        add_candidate(proposal, bounder->loop, at_most_by(terms, a, b, later, bounder->has_moved));
    return !has_constant && later <= 0 && later >= -1;
}

/* The constants that the loop and the spec compare with. */
static TermList limits_of(const Proposal *proposal, const Cutpoint *cutpoint)
{
    Terms *terms = proposal->terms;
    TermList limits = {0}, sources = VECTOR_COPY(proposal->arena, cutpoint->next);
    for (size_t i = cutpoint->head + 1; i <= cutpoint->back; i++)
        PUSH(proposal->arena, sources, proposal->cut->items.items[i].guard);
    EACH(source, sources) {
        for (Operator op = TERM_EQUAL; op <= TERM_AT_MOST; op++) {
            TermList tests = term_collect(proposal->arena, *source, op);
            EACH(test, tests)
                for (Wide step = 0; step < 2 && (*test)->operands[1]->op == TERM_CONSTANT; step++)
                    term_list_add(proposal->arena, &limits,
                                  term_integer(terms, (*test)->operands[1]->min + step));
        }
    }
    return limits;
}

/* The least limits that no sample exceeds, and some that are far enough to rule out overflow. */
static void propose_limits(const Bounder *bounder, Term *feature, TermList limits, bool is_bounded)
{
    Terms *terms = bounder->proposal->terms;
    Wide above = greatest_excess(bounder, feature, term_integer(terms, 0), term_bool(terms, true));
    for (unsigned bits = 16; bits <= 48 && !is_bounded && above < wide_power(bits); bits += 14)
        add_candidate(bounder->proposal, bounder->loop,
                      term_at_most(terms, feature, term_integer(terms, wide_power(bits))));
    for (size_t i = 0; i < (is_bounded ? 1 : MOST_LIMITS); i++) {
        Wide least = WIDE_MAX;
        EACH(limit, limits)
            least = (*limit)->min >= above ? wide_min(least, (*limit)->min) : least;
        if (least == WIDE_MAX)
            return;
        add_candidate(bounder->proposal, bounder->loop,
                      term_at_most(terms, feature, term_integer(terms, least)));
        above = least + 1;
    }
}

/* A cursor that moves by whole words stays a whole number of words from its start. */
static void propose_stride(const Bounder *bounder, Term *feature)
{
    Terms *terms = bounder->proposal->terms;
    const Cutpoint *cutpoint = bounder->loop->cutpoint;
    Term *moved = term_subtract(
        terms, feature, term_replace_all(terms, feature, cutpoint->variables, cutpoint->entry));
    const Wide *column =
        feature->op == TERM_VARIABLE ? column_of(bounder->proposal, bounder->loop, moved) : NULL;
    Wide divisor = 0;
    for (size_t i = 0; column && i < bounder->loop->visits.count; i++) {
        for (Wide other = wide_abs(column[i]); other;) {
            Wide rest = divisor % other;
            divisor = other;
            other = rest;
        }
    }
    if (divisor > 1)
        add_candidate(bounder->proposal, bounder->loop,
                      term_equal(terms, term_remainder(terms, moved, term_integer(terms, divisor)),
                                 term_integer(terms, 0)));
}

/* The features that are not an earlier one plus a constant. */
static TermList distinct_features(const Bounder *bounder, Features features)
{
    Terms *terms = bounder->proposal->terms;
    Term *always = term_bool(terms, true);
    TermList distinct = {0};
    PUSH(bounder->proposal->arena, distinct, term_integer(terms, 0));
    EACH(feature, features.all) {
        bool is_new =
            (*feature)->op != TERM_MULTIPLY || is_in_scope(bounder->proposal->cut, *feature, 0);
        EACH(other, distinct)
            is_new = is_new && greatest_excess(bounder, *feature, *other, always) !=
                                   -greatest_excess(bounder, *other, *feature, always);
        if (is_new)
            PUSH(bounder->proposal->arena, distinct, *feature);
    }
    return distinct;
}

/* `a <= b + c` for the least c that the samples allow, if that is in [least, 1]; or else true. */
static Term *tight_bound(const Bounder *bounder, Term *a, Term *b, Term *where, Wide least)
{
    Terms *terms = bounder->proposal->terms;
    Wide excess = greatest_excess(bounder, a, b, where);
    return excess >= least && excess <= 1 ? at_most_by(terms, a, b, excess, where)
                                          : term_bool(terms, true);
}

/* A region must stay inside the target, and so must what the loop is still bound to write:
 * `size + left` in `while (left--) out[size++] = draw();`. */
static void aim_inside(const Bounder *bounder, const Region *region)
{
    const Proposal *proposal = bounder->proposal;
    const Cutpoint *cutpoint = bounder->loop->cutpoint;
    Terms *terms = proposal->terms;
    Term *always = term_bool(terms, true);
    Term *end = term_add(terms, term_length(terms, region->target), region->offset);
    add_aim(proposal, bounder->loop,
            tight_bound(bounder, region->offset, region->low, always, -NEAR));
    add_aim(proposal, bounder->loop, tight_bound(bounder, region->high, end, always, -NEAR));
    TermList tests = term_conjuncts(proposal->arena, goes_round(proposal->cut, cutpoint));
    EACH(test, tests) {
        const Term *atom = (*test)->op == TERM_NOT ? (*test)->operands[0] : *test;
        if (!cutpoint->outer || (atom->op != TERM_AT_MOST && atom->op != TERM_EQUAL) ||
            atom->operands[0]->type->kind != TYPE_INTEGER ||
            !is_in_scope(proposal->cut, *test, cutpoint->head + 1) ||
            is_in_scope(proposal->cut, *test, cutpoint->head))
            continue;
        Term *left = term_subtract(terms, atom->operands[0], atom->operands[1]);
        Term *ends[] = {term_add(terms, region->high, left),
                        term_subtract(terms, region->high, left)};
        for (size_t i = 0; i < COUNT_OF(ends); i++)
            if (greatest_excess(bounder, region->high, ends[i], always) <= 1)
                add_doubtful(proposal, bounder->loop,
                             tight_bound(bounder, ends[i], end, always, -NEAR));
    }
}

/* In `if (coin()) kept[count++] = number;` the number must not pass the next one that is wanted. */
static void aim_at_next_element(const Bounder *bounder, const Region *region)
{
    const Proposal *proposal = bounder->proposal;
    const Cutpoint *cutpoint = bounder->loop->cutpoint;
    Terms *terms = proposal->terms;
    Term *index = term_subtract(terms, region->high, region->offset);
    Term *exists = term_less(terms, index, term_length(terms, region->target));
    Term *wanted = term_element(terms, region->target, index);
    TermList stores = first_stores(proposal, cutpoint);
    EACH(store, stores) {
        Term *value = (*store)->operands[2];
        if (wanted->type->kind != TYPE_INTEGER || (*store)->type != region->array->type ||
            !is_in_scope(proposal->cut, value, cutpoint->head + 1) ||
            is_in_scope(proposal->cut, value, cutpoint->head))
            continue;
        add_aim(proposal, bounder->loop, tight_bound(bounder, value, wanted, exists, 0));
        add_aim(proposal, bounder->loop, tight_bound(bounder, wanted, value, exists, 0));
    }
}

/* Before the first pass each variable is what it starts as. */
static void propose_starts(const Bounder *bounder)
{
    Terms *terms = bounder->proposal->terms;
    const Cutpoint *cutpoint = bounder->loop->cutpoint;
    for (size_t i = 0; i < cutpoint->variables.count; i++) {
        Term *variable = cutpoint->variables.items[i];
        if (!type_has_sequence(variable->type) && !term_mentions(bounder->loop->rank, variable))
            add_candidate(bounder->proposal, bounder->loop,
                          term_or(terms, bounder->has_moved,
                                  term_equal(terms, variable, cutpoint->entry.items[i])));
    }
}

void propose_bounds(const Proposal *proposal, Candidates *loop, Features features)
{
    Terms *terms = proposal->terms;
    const Cutpoint *cutpoint = loop->cutpoint;
    Term *first_rank = term_replace_all(terms, loop->rank, cutpoint->variables, cutpoint->entry);
    Bounder bounder = {proposal, loop, term_less(terms, loop->rank, first_rank)};
    EACH(region, loop->regions) {
        if (!region->target)
            continue;
        aim_inside(&bounder, region);
        aim_at_next_element(&bounder, region);
    }
    add_candidate(proposal, loop, term_at_most(terms, loop->rank, first_rank));
    propose_starts(&bounder);

    TermList distinct = distinct_features(&bounder, features),
             limits = limits_of(proposal, cutpoint);
    EACH(feature, distinct) {
        if (is_in_scope(proposal->cut, *feature, cutpoint->head))
            continue;
        bool is_bounded = false;
        EACH(other, distinct) {
            is_bounded |= *other != *feature && propose_order(&bounder, *feature, *other) &&
                          is_in_scope(proposal->cut, *other, 0);
            propose_order(&bounder, *other, *feature);
        }
        propose_limits(&bounder, *feature, limits, is_bounded);
        propose_stride(&bounder, *feature);
    }
}

/* How many passes lower `rank`, or 0 if some pass raises it. */
static size_t count_descents(const Proposal *proposal, const Candidates *loop, Term *rank)
{
    size_t count = 0;
    EACH(visit, loop->visits) {
        const Term *now = value_at(proposal, *visit, rank);
        const Term *before = (*visit)->before ? value_at(proposal, (*visit)->before, rank) : now;
        if (!now || !before || now->min > before->min)
            return 0;
        count += now->min < before->min;
    }
    return count;
}

/* Any integer of a C type that moves one way will do, since it cannot do so for ever. */
Term *choose_rank(const Proposal *proposal, Candidates *loop, Features features)
{
    Term *best = term_integer(proposal->terms, 0);
    size_t most = 0;
    for (size_t i = 2 * features.own; i < 2 * features.target; i++) {
        Term *rank = term_scale(proposal->terms, i % 2 ? 1 : -1, features.all.items[i / 2]);
        size_t count = wide_is_finite(rank->min) ? count_descents(proposal, loop, rank) : 0;
        best = count > most ? rank : best;
        most = count > most ? count : most;
    }
    return best;
}
