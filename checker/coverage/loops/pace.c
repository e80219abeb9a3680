/* How many passes a loop makes, and how many of them keep what they make. Any guess at those is
 * sound if it starts from none, since each pass must still lead from its guessed state to the next.
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/loops/shape.h"

static bool may_stay(const Term *parameter, const Term *next)
{
    return next == parameter || (next->op == TERM_IF && (may_stay(parameter, next->operands[1]) ||
                                                         may_stay(parameter, next->operands[2])));
}

bool skips_passes(const LoopShape *shape)
{
    const Function *loop = shape->loop;
    bool counts = false, skips = false;
    for (size_t i = 0; i < loop->parameters.count; i++) {
        const Track *track = &shape->tracks[i];
        Term *parameter = loop->parameters.items[i];
        counts |= track->role == ROLE_COUNTER && track->is_certain &&
                  term_mentions(loop->loop->again, parameter);
        skips |= track_is_paced(track) && (may_stay(parameter, loop->loop->next.items[i]) ||
                                           (track->move && !track->move->min));
    }
    return counts && skips;
}

/* What a pass stores, if that is told by the number of the pass alone; or NULL. */
static Term *stored_counter(const Trace *trace, size_t position)
{
    Checker *checker = trace->checker;
    const Function *loop = trace->shape->loop;
    TermList stores = term_collect(checker->arena, loop->loop->next.items[position], TERM_STORE);
    if (stores.count != 1 || stores.items[0]->operands[2]->type->kind != TYPE_INTEGER)
        return NULL;
    Term *value = sum_unwrapped(checker->terms, stores.items[0]->operands[2]);
    for (size_t i = 0; i < loop->parameters.count; i++)
        if (!trace->shape->tracks[i].is_certain && term_mentions(value, loop->parameters.items[i]))
            return NULL;
    EACH(step, loop->loop->pass.steps)
        if (term_mentions(value, step->variable))
            return NULL;
    return value;
}

/* Where passes store their own counter, the final elements tell which were kept. Or NULL. */
static Term *kept_by_elements(const Trace *trace, size_t position, Term *kept, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Track *track = &trace->shape->tracks[position];
    Term *value = track->writes.count == 1 ? stored_counter(trace, position) : NULL;
    Wide rise;
    if (!value || track->row ||
        !terms_differ_by(before_pass(trace, value, term_offset(terms, k, 1)),
                         before_pass(trace, value, k), &rise) ||
        !rise)
        return NULL;
    Term *j = term_index(terms), *now = before_pass(trace, value, k);
    Term *element = term_element(terms, trace->ends[position],
                                 before_pass(trace, track->writes.items[0].index, j));
    Term *is_to_come =
        rise > 0 ? term_at_most(terms, now, element) : term_at_most(terms, element, now);
    return term_first(terms, term_integer(terms, 0), kept, j, is_to_come);
}

void guess_pace(Walker *walker, Trace *trace)
{
    Terms *terms = trace->checker->terms;
    if (!skips_passes(trace->shape))
        return;
    Term *kept = walker_unknown(walker, "kept", trace->passes->type);
    Term *k = term_variable(terms, "k", trace->passes->type), *so_far = NULL;
    for (size_t i = 0; !so_far && i < trace->start.count; i++)
        so_far = kept_by_elements(trace, i, kept, k);
    trace->pace = (Pace){k, so_far ? so_far : term_min(terms, k, kept), kept};

    Term *zero = term_integer(terms, 0);
    Term *at_start = term_if(terms, term_less(terms, zero, trace->passes),
                             term_replace(terms, trace->pace.so_far, k, zero), kept);
    trace->applies = term_and(terms, trace->applies, term_equal(terms, at_start, zero));
}

/* The first `k` at which a comparison of a multiple of it fails, if nothing wraps; or NULL. */
static Term *first_failure_of(Terms *terms, const Term *test, Term *k)
{
    bool is_negated = test->op == TERM_NOT;
    test = is_negated ? test->operands[0] : test;
    if ((test->op != TERM_AT_MOST && (test->op != TERM_EQUAL || !is_negated)) ||
        test->operands[0]->type->kind != TYPE_INTEGER)
        return NULL;
    Term *excess = term_subtract(terms, test->operands[0], test->operands[1]);
    for (size_t i = 0; i < sum_count(excess); i++) {
        Term *atom = sum_at(excess, i).atom;
        if (atom->op == TERM_WRAP && term_mentions(atom, k))
            excess = term_replace(terms, excess, atom, atom->operands[0]);
    }
    if (is_negated && (test->op == TERM_AT_MOST || sum_factor(excess, k) < 0))
        excess = term_negate(terms, excess);
    excess = term_offset(terms, excess, is_negated);
    Wide rise = sum_factor(excess, k);
    Term *room = term_subtract(terms, term_scale(terms, rise, k), excess);
    if (rise <= 0 || term_mentions(room, k))
        return NULL;
    return term_max(terms, term_integer(terms, 0),
                    term_offset(terms, term_floor_divide(terms, room, rise), 1));
}

Term *counted_passes(const Trace *trace)
{
    Terms *terms = trace->checker->terms;
    const Function *loop = trace->shape->loop;
    Term *again = loop->loop->again, *always = term_bool(terms, true);
    for (size_t i = 0; i < trace->start.count; i++) {
        const Track *track = &trace->shape->tracks[i];
        if (term_mentions(again, loop->parameters.items[i]) && track->role != ROLE_FIXED &&
            !track->always_moves)
            return always;
    }
    EACH(step, loop->loop->pass.steps)
        if (term_mentions(again, step->variable))
            return always;
    Term *k = term_variable(terms, "k", trace->passes->type);
    TermList tests = term_conjuncts(trace->checker->arena, before_pass(trace, again, k));
    Term *count = NULL;
    EACH(test, tests) {
        Term *failure = first_failure_of(terms, *test, k);
        if (!failure)
            return always;
        count = failure;
    }
    return term_equal(terms, trace->passes, count);
}
