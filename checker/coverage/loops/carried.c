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

TermList guess_state(const Trace *trace, Term *k)
{
    Terms *terms = trace->checker->terms;
    const Function *loop = trace->shape->loop;
    TermList state = VECTOR_COPY(trace->checker->arena, trace->start);
    Term *before = term_offset(terms, k, -1);
    for (size_t i = 0; i < state.count; i++) {

        bool is_carried = trace->shape->tracks[i].role == ROLE_CARRIED;
        Term *later = is_carried ? carried_after(trace, loop->loop->next.items[i], before) : NULL;
        later = later || !is_carried ? later : carried_before(trace, i, k);

        if (later)
            state.items[i] = term_if(terms, term_at_most(terms, k, term_integer(terms, 0)),
                                     state.items[i], later);
        else if (!is_carried)
            state.items[i] = trace_state(trace, i, k);
    }
    return state;
}
