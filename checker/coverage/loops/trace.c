/* The closed forms of a loop's state. */
#include "core/chain.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/loops/shape.h"

/* A counter that stays in its type limits the number of passes. */
static Wide most_passes(const LoopShape *shape, TermList start, bool is_guess)
{
    Wide most = shape->most_passes;
    for (size_t i = 0; i < start.count; i++) {
        const Track *track = &shape->tracks[i];
        const Type *type = shape->loop->parameters.items[i]->type;
        if (track->role != ROLE_COUNTER || !(track->is_certain || is_guess) ||
            track->stride->op != TERM_CONSTANT)
            continue;
        Wide room = track->stride->min > 0
                        ? wide_add(type->max, -wide_max(start.items[i]->min, type->min))
                        : wide_add(wide_min(start.items[i]->max, type->max), -type->min);
        most = wide_min(most, wide_max(room, 0) / wide_abs(track->stride->min));
    }
    return most;
}

Trace trace_new(Walker *walker, const Function *loop, TermList start, bool is_guess)
{
    Checker *checker = walker->checker;
    const LoopShape *shape = shape_of_loop(checker, loop);
    Type *count = type_integer(checker->terms, "count", 0, most_passes(shape, start, is_guess));
    Trace trace = {checker,
                   shape,
                   start,
                   walker_unknown(walker, "passes", count),
                   NEW_ARRAY(checker->arena, Term *, start.count),
                   term_replace_all(checker->terms, shape->starts_low, loop->parameters, start),
                   {0}};
    for (size_t i = 0; i < start.count; i++) {
        const Track *track = &shape->tracks[i];
        const Term *parameter = loop->parameters.items[i];
        if ((track->role == ROLE_ARRAY || track->role == ROLE_STACK) &&
            (track->is_certain || is_guess))
            trace.ends[i] = walker_unknown(walker, parameter->name,
                                           track->row ? parameter->type->element : parameter->type);
    }
    return trace;
}

static Term *kept_before(const Trace *trace, Term *k)
{
    Terms *terms = trace->checker->terms;
    Pace pace = trace->pace;
    if (!pace.kept || term_is_constant(k, 0))
        return k;
    return term_if(terms, term_less(terms, k, trace->passes),
                   term_replace(terms, pace.so_far, pace.k, k), pace.kept);
}

Term *before_pass(const Trace *trace, Term *term, Term *k)
{
    Terms *terms = trace->checker->terms;
    TermList parameters = trace->shape->loop->parameters;
    Term *state[parameters.count + 1];
    for (size_t i = 0; i < parameters.count; i++) {
        const Track *track = &trace->shape->tracks[i];
        state[i] = trace->start.items[i];
        if (track->role == ROLE_COUNTER) {
            Term *stride = term_replace_all(terms, track->stride, parameters, trace->start);
            Term *moves = track_is_paced(track) ? kept_before(trace, k) : k;
            state[i] = term_add(terms, state[i], term_multiply(terms, stride, moves));
        }
    }
    return term_replace_all(terms, term, parameters, (TermList){state, parameters.count, 0});
}

/* The element at `at`, if one of the first `k` passes has written it, and otherwise `before`. */
static Term *after_writes(const Trace *trace, const Write *write, Term *final, Term *k, Term *at,
                          Term *before)
{
    Terms *terms = trace->checker->terms;
    Term *zero = term_integer(terms, 0), *stride = term_integer(terms, wide_abs(write->stride));
    Term *distance = term_subtract(terms, at, before_pass(trace, write->index, zero));
    distance = write->stride < 0 ? term_negate(terms, distance) : distance;
    Term *reach =
        term_multiply(terms, write->width ? before_pass(trace, write->width, zero) : stride,
                      write->is_paced ? kept_before(trace, k) : k);
    Term *is_written = term_all(
        terms, TERM_LIST(term_at_most(terms, zero, distance), term_less(terms, distance, reach),
                         term_equal(terms, term_remainder(terms, distance, stride), zero)));
    Term *value = write->is_foreseen
                      ? before_pass(trace, write->value, term_quotient(terms, distance, stride))
                      : term_element(terms, final, at);
    return term_if(terms, is_written, value, before);
}

static Term *array_before(const Trace *trace, size_t position, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Track *track = &trace->shape->tracks[position];
    Term *whole = trace->start.items[position], *zero = term_integer(terms, 0);
    Term *row = track->row ? before_pass(trace, track->row, zero) : NULL;
    Term *start = row ? term_element(terms, whole, row) : whole;
    Term *at = term_index(terms), *element = term_element(terms, start, at),
         *length = term_length(terms, start);
    EACH(write, track->writes)
        element = after_writes(trace, write, trace->ends[position], k, at, element);

    Term *array = term_tabulate_lazily(terms, start->type, length, at, element);
    return row ? term_store(terms, whole, row, array) : array;
}

Term *trace_state(const Trace *trace, size_t position, Term *k)
{
    Terms *terms = trace->checker->terms;
    Term *parameter = trace->shape->loop->parameters.items[position];
    switch (trace->shape->tracks[position].role) {
    case ROLE_ARRAY:
        return array_before(trace, position, k);
    case ROLE_STACK:
        return chain_drop(
            terms, chain_link(parameter->type), trace->ends[position],
            term_subtract(terms, kept_before(trace, trace->passes), kept_before(trace, k)));
    default:
        return before_pass(trace, parameter, k);
    }
}

TermList trace_written_values(const Trace *trace)
{
    TermList values = {0};
    for (size_t i = 0; i < trace->start.count; i++)
        EACH(write, trace->shape->tracks[i].writes)
            PUSH(trace->checker->arena, values, write->value);
    return values;
}

Term *trace_writes_agree(const Trace *trace, size_t position, Term *k, const Pass *pass)
{
    Terms *terms = trace->checker->terms;
    Term **value = pass->extras.items, *always = term_bool(terms, true), *agree = always;
    Term *keeps =
        term_less(terms, kept_before(trace, k), kept_before(trace, term_offset(terms, k, 1)));
    for (size_t i = 0; i < position; i++)
        value += trace->shape->tracks[i].writes.count;
    EACH(write, trace->shape->tracks[position].writes) {
        Term *final =
            term_element(terms, trace->ends[position], before_pass(trace, write->index, k));
        if (!write->is_foreseen && !write->width)
            agree = term_and(terms, agree,
                             term_implies(terms, write->is_paced ? keeps : always,
                                          term_equal(terms, *value, final)));
        value++;
    }
    return agree;
}
