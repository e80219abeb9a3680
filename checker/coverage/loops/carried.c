/* Guesses at the values that a loop carries from pass to pass. Each is its start before pass 0. */
#include "core/chain.h"
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/loops/loops.h"
#include "coverage/loops/shape.h"

/* `term` with the fields of each cell that pass `k` pushes read from the final list. */
static Term *with_pushed_cells(const Trace *trace, Term *term, Term *k)
{
    Terms *terms = trace->checker->terms;
    for (size_t i = 0; i < trace->start.count; i++) {
        if (trace->shape->tracks[i].role != ROLE_STACK)
            continue;
        Field *link = chain_link(trace->start.items[i]->type);
        Term *pushed = chain_cell(terms, link, trace->shape->loop->loop->next.items[i]);
        Term *final = chain_cell(terms, link, trace_state(trace, i, term_offset(terms, k, 1)));
        EACH(field, link->constructor->fields) {
            Term *part = term_field(terms, *field, pushed);
            if (*field != link && !part->is_value)
                term = term_replace(terms, term, part, term_field(terms, *field, final));
        }
    }
    return term;
}

/* A total of bounded moves takes the largest for as long as its end can still be met. */
static Term *total_before(const Trace *trace, size_t position, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Term *move = trace->shape->tracks[position].move;
    Term *soonest = term_add(terms, trace->start.items[position], term_scale(terms, move->max, k));
    Term *to_come = term_scale(terms, move->min, term_subtract(terms, trace->passes, k));
    return term_min(terms, soonest, term_subtract(terms, trace->ends[position], to_come));
}

/* `next` with the final elements for what pass `k` writes, if that leaves no draw and nothing
 * carried; or NULL. So `least = items[i] + 1` is known from the array. */
static Term *carried_after(const Trace *trace, Term *next, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Function *loop = trace->shape->loop;
    for (size_t i = 0; i < trace->start.count; i++) {
        EACH(write, trace->shape->tracks[i].writes) {
            if (write->value->is_value || write->width)
                continue;
            Term *final = term_element(terms, trace->ends[i], before_pass(trace, write->index, k));
            Wide gap;
            if (next->type->kind == TYPE_INTEGER && write->value->type->kind == TYPE_INTEGER &&
                terms_differ_by(sum_unwrapped(terms, next), sum_unwrapped(terms, write->value),
                                &gap))
                return term_offset(terms, final, gap);
            next = term_replace(terms, next, write->value, final);
            for (size_t j = 0; write->value->op == TERM_CONSTRUCT && j < write->value->count; j++)
                if (!write->value->operands[j]->is_value)
                    next = term_replace(
                        terms, next, write->value->operands[j],
                        term_field(terms, write->value->constructor->fields.items[j], final));
        }
    }
    next = with_pushed_cells(trace, next, k);
    EACH(step, loop->loop->pass.steps)
        if (term_mentions(next, step->variable))
            return NULL;
    for (size_t i = 0; i < trace->start.count; i++)
        if (trace->shape->tracks[i].role > ROLE_COUNTER &&
            term_mentions(next, loop->parameters.items[i]))
            return NULL;
    return before_pass(trace, next, k);
}

/* A value that each pass writes before it changes it. After the last pass it has moved least. */
static Term *carried_before(const Trace *trace, size_t position, Term *k)
{
    Terms *terms = trace->checker->terms;
    Term *parameter = trace->shape->loop->parameters.items[position];
    for (size_t i = 0; i < trace->start.count && parameter->type->kind == TYPE_INTEGER; i++) {
        EACH(write, trace->shape->tracks[i].writes) {
            if (write->value->type->kind != TYPE_INTEGER ||
                sum_unwrapped(terms, write->value) != parameter)
                continue;
            Term *move = term_subtract(
                terms, sum_unwrapped(terms, trace->shape->loop->loop->next.items[position]),
                parameter);
            Term *last = term_element(terms, trace->ends[i],
                                      before_pass(trace, write->index, term_offset(terms, k, -1)));
            return term_if(terms, term_less(terms, k, trace->passes),
                           term_element(terms, trace->ends[i], before_pass(trace, write->index, k)),
                           term_offset(terms, last, wide_min(wide_max(move->min, 0), move->max)));
        }
    }
    return NULL;
}

/* Whether a parameter's closed form is only a guess, on which no other rests. */
static bool is_erratic(const Trace *trace, size_t position)
{
    const Track *track = &trace->shape->tracks[position];
    return track->role == ROLE_CARRIED ||
           (track->role == ROLE_COUNTER && !track->is_certain && !track->is_index);
}

TermList guess_state(const Walker *walker, const Trace *trace, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Function *loop = trace->shape->loop;
    TermList state = VECTOR_COPY(trace->checker->arena, trace->start);
    Term *before = term_offset(terms, k, -1);
    for (size_t i = 0; i < state.count; i++) {
        if (trace->staged.values[i]) {
            state.items[i] = trace_state(trace, i, k);
            continue;
        }
        bool is_carried = trace->shape->tracks[i].role == ROLE_CARRIED;
        Term *later = is_carried ? carried_after(trace, loop->loop->next.items[i], before) : NULL;
        later = later || !is_carried ? later : carried_before(trace, i, k);
        History own = {NULL, state.items[i], trace->shape->tracks[i].sign};
        if (!later && is_erratic(trace, i))
            later = in_step_with(terms, walker->histories, loop->parameters.items[i], own, before);
        if (!later && trace->ends[i] && trace->shape->tracks[i].move)
            later = total_before(trace, i, k);
        if (later)
            state.items[i] = term_if(terms, term_at_most(terms, k, term_integer(terms, 0)),
                                     state.items[i], later);
        else if (!is_carried)
            state.items[i] = trace_state(trace, i, k);
    }
    return state;
}

void guess_totals(Walker *walker, Trace *trace)
{
    for (size_t i = 0; i < trace->start.count; i++)
        if (trace->ends[i])
            return;
    for (size_t i = 0; i < trace->start.count; i++)
        if (trace->shape->tracks[i].move)
            trace->ends[i] =
                walker_unknown(walker, "total", trace->shape->loop->parameters.items[i]->type);
}

/* sum(elements, k) = k > 0 ? sum(elements, k - 1) + move(k - 1) : 0 */
static Function *running_sum(Terms *terms, Term *move, Term *elements, Term *k)
{
    TermList parameters =
        TERM_LIST(term_variable(terms, "elements", elements->type), term_index(terms));
    Term *zero = term_integer(terms, 0), *last = term_offset(terms, parameters.items[1], -1);
    TermList before = TERM_LIST(parameters.items[0], last);
    Function *sum = function_new(terms, "sum", parameters, type_unbounded(terms), true);
    Term *more = term_add(terms, term_apply(terms, sum, before),
                          term_replace_all(terms, move, TERM_LIST(elements, k), before));
    sum->body = (Body){.returns = term_bool(terms, true),
                       .result = term_if(terms, term_at_most(terms, zero, last), more, zero)};
    sum->is_total = true;
    return sum;
}

/* The value before pass `k`, if each pass moves it by what the final elements tell; or NULL. */
static Term *summed_before(const Trace *trace, size_t position, Term *k)
{
    Terms *terms = trace->checker->terms;
    Term *move = carried_after(trace, trace->shape->tracks[position].move, k);
    TermList variables =
        move ? term_collect(trace->checker->arena, move, TERM_VARIABLE) : (TermList){0};
    if (variables.count != 2 || !term_list_contains(variables, k))
        return NULL;
    Term *elements = variables.items[variables.items[0] == k];
    return term_add(
        terms, trace->start.items[position],
        term_apply(terms, running_sum(terms, move, elements, k), TERM_LIST(elements, k)));
}

void guess_sums(const Walker *walker, Trace *trace)
{
    for (size_t i = 0; i < trace->start.count && !walker->histories.count; i++)
        if (is_erratic(trace, i) && trace->shape->tracks[i].move && !trace->staged.values[i] &&
            !carried_after(trace, trace->shape->loop->loop->next.items[i], trace->staged.k) &&
            !carried_before(trace, i, trace->staged.k))
            trace->staged.values[i] = summed_before(trace, i, trace->staged.k);
}

Term *sums_keep_trend(const Trace *trace, TermList state, Term *k)
{
    Terms *terms = trace->checker->terms;
    Term *holds = term_bool(terms, true);
    for (size_t i = 0; i < state.count; i++) {
        const Term *move = trace->shape->tracks[i].move;
        if (trace->staged.values[i] && trace->staged.values[i]->has_call)
            holds =
                term_and(terms, holds,
                         term_between(terms, term_scale(terms, move->min, k),
                                      term_subtract(terms, state.items[i], trace->start.items[i]),
                                      term_scale(terms, move->max, k)));
    }
    return holds;
}
