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

void guess_pace(Walker *walker, Trace *trace)
{
    Terms *terms = trace->checker->terms;
    if (!skips_passes(trace->shape))
        return;
    Term *kept = walker_unknown(walker, "kept", trace->passes->type);
    Term *k = term_variable(terms, "k", trace->passes->type);
    trace->pace = (Pace){k, term_min(terms, k, kept), kept};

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
