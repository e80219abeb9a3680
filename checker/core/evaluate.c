/* Evaluation is three-valued: a part with no known value, such as a call that never ends, does not
 * keep the other parts of a conjunction from making it false. */
#include "core/evaluator.h"
#include "core/rewrite.h"
#include "core/table.h"

enum { LONGEST_WRITTEN_OUT = 1 << 16 };

Frame frame_open(Evaluator *evaluator, const Function *function, TermList arguments)
{
    Frame frame = {evaluator, NULL, {.arena = arena_new()}};
    for (size_t i = 0; i < arguments.count; i++)
        map_put(&frame.known, function->parameters.items[i], arguments.items[i]);
    return frame;
}

void frame_close(Frame *frame)
{
    arena_free(frame->known.arena);
}

bool frame_evaluate_all(Frame *frame, TermList list, Term **values)
{
    for (size_t i = 0; i < list.count; i++)
        if (!(values[i] = frame_evaluate(frame, list.items[i])))
            return false;
    return true;
}

/* Operands without calls go first: they are cheap, and they often guard the others. */
static Term *evaluate_junction(Frame *frame, Term *junction)
{
    Term *result = term_bool(frame->evaluator->terms, junction->op == TERM_AND), *neutral = result;
    for (int has_call = 0; has_call < 2; has_call++) {
        for (size_t i = 0; i < junction->count; i++) {
            if (junction->operands[i]->has_call != has_call)
                continue;
            Term *value = frame_evaluate(frame, junction->operands[i]);
            if (value && value != neutral)
                return value;
            result = value ? result : NULL;
        }
    }
    return result;
}

/* One pass of a loop, or the whole of another function. It gives the result, `nothing` if there is
 * none, or NULL. If the loop goes on, `*again` is set and `state` becomes the next one. */
static Term *take_pass(Evaluator *evaluator, const Function *function, TermList state,
                       Term *nothing, bool *again)
{
    const Loop *loop = function->loop;
    const Body *body = loop ? &loop->pass : &function->body;
    Frame frame = frame_open(evaluator, function, state);
    Term *result = NULL, *returns = frame_evaluate(&frame, body->returns);
    *again = false;
    if (returns && term_is_false(returns)) {
        result = nothing;
    } else if (returns) {
        Term *goes_on =
            loop ? frame_evaluate(&frame, loop->again) : term_bool(evaluator->terms, false);
        if (goes_on && term_is_false(goes_on))
            result = frame_evaluate(&frame, body->result);
        else if (goes_on && loop)
            *again = frame_evaluate_all(&frame, loop->next, state.items);
    }
    frame_close(&frame);
    return result;
}

static Term *evaluate_call(Evaluator *evaluator, Term *call, TermList arguments)
{
    Terms *terms = evaluator->terms;
    Function *function = call->function;
    Shape shape = {TERM_RETURNS, terms->boolean, {function}, 0, 1};
    Term *key = term_make(terms, shape, arguments);
    Term *result = map_get(&terms->finished_calls, key);
    if (!term_is_true(function_accepts(terms, function, arguments)))
        result = key;
    if (!result && function_has_body(function)) {
        for (bool again = true; again;)
            result = take_pass(evaluator, function, arguments, key, &again);
        map_put(&terms->finished_calls, key, result);
    }
    if (!result)
        return NULL;
    if (call->op == TERM_RETURNS)
        return term_bool(terms, result != key);
    return result == key ? term_default(terms, call->type) : result;
}

/* The body of a binder at one index. What does not depend on the index is worked out once. */
static Term *evaluate_at(Frame *frame, Term *binder, Wide index)
{
    Terms *terms = frame->evaluator->terms;
    if (!budget_spend(frame->evaluator->budget, 8))
        return NULL;
    return frame_evaluate(frame, term_open(terms, binder, term_integer(terms, index)));
}

static Term *evaluate_first(Frame *frame, Term *first)
{
    Term *limits[2];
    if (!frame_evaluate_all(frame, (TermList){first->operands, 2, 0}, limits))
        return NULL;
    Wide index = limits[0]->min;
    for (; index < limits[1]->min; index++) {
        Term *holds = evaluate_at(frame, first, index);
        if (!holds)
            return NULL;
        if (term_is_true(holds))
            break;
    }
    return term_integer(frame->evaluator->terms, index);
}

/* `term` with the frame's values for its variables. */
static Term *close_over(Frame *frame, Term *term)
{
    TermList variables = term_collect(frame->known.arena, term, TERM_VARIABLE);
    Term *values[variables.count + 1];
    if (!frame_evaluate_all(frame, variables, values))
        return NULL;
    return term_replace_all(frame->evaluator->terms, term, variables,
                            (TermList){values, variables.count, 0});
}

/* A long sequence, such as a buffer with room for anything, stays a rule for its elements. */
static Term *evaluate_tabulate(Frame *frame, Term *tabulate)
{
    Term *length = frame_evaluate(frame, tabulate->operands[0]);
    if (!length)
        return NULL;
    if (length->min > LONGEST_WRITTEN_OUT)
        return close_over(frame, tabulate);
    TermList elements = {0};
    for (Wide index = 0; index < length->min; index++) {
        Term *element = evaluate_at(frame, tabulate, index);
        if (!element)
            return NULL;
        PUSH(frame->known.arena, elements, element);
    }
    return term_sequence(frame->evaluator->terms, tabulate->type, elements);
}

static Term *evaluate_strict(Frame *frame, Term *term)
{
    Evaluator *evaluator = frame->evaluator;
    Term *values[term->count + 1];
    TermList operands = {values, term->count, 0};
    if (!frame_evaluate_all(frame, term_operands(term), values))
        return NULL;
    if (term->op == TERM_APPLY || term->op == TERM_RETURNS)
        return evaluate_call(evaluator, term, operands);
    Term *value = term_rebuild(evaluator->terms, term, operands);
    budget_spend(evaluator->budget, (int64_t)value->count / 8);

    if (value->op == TERM_CONSTANT || value->op == TERM_CONSTRUCT || value->op == TERM_SEQUENCE ||
        value->op == TERM_STORE)
        return value;
    return term->op == TERM_ELEMENT || term->op == TERM_FIELD || term->op == TERM_LENGTH ||
                   term->op == TERM_EQUAL
               ? frame_evaluate(frame, value)
               : NULL;
}

/* The operand of a TERM_WRAP may be too large for a constant, so it is worked out modulo 2^128. */
static bool evaluate_modular(Frame *frame, Term *term, UnsignedWide *result)
{
    if ((term->op != TERM_ADD && term->op != TERM_MULTIPLY) ||
        (wide_is_finite(term->min) && wide_is_finite(term->max))) {
        const Term *value = frame_evaluate(frame, term);
        *result = value ? (UnsignedWide)value->min : 0;
        return value != NULL;
    }
    *result = term->op == TERM_MULTIPLY;
    for (size_t i = 0; i < term->count; i++) {
        UnsignedWide operand;
        if (!budget_spend(frame->evaluator->budget, 1) ||
            !evaluate_modular(frame, term->operands[i], &operand))
            return false;
        *result = term->op == TERM_ADD ? *result + operand : *result * operand;
    }
    return true;
}

static Term *evaluate_wrap(Frame *frame, Term *wrap)
{
    UnsignedWide bits;
    if (!evaluate_modular(frame, wrap->operands[0], &bits))
        return NULL;
    UnsignedWide offset = (bits - (UnsignedWide)wrap->min) & (UnsignedWide)(wrap->max - wrap->min);
    return term_integer(frame->evaluator->terms, wrap->min + (Wide)offset);
}

static Term *evaluate_operator(Frame *frame, Term *term)
{
    switch (term->op) {
    case TERM_VARIABLE: {
        Term *value = frame->given ? map_get(frame->given, term) : NULL;
        return value ? value : term_default(frame->evaluator->terms, term->type);
    }
    case TERM_AND:
    case TERM_OR:
        return evaluate_junction(frame, term);
    case TERM_IF: {
        const Term *condition = frame_evaluate(frame, term->operands[0]);
        return condition ? frame_evaluate(frame, term->operands[condition->min ? 1 : 2]) : NULL;
    }
    case TERM_WRAP:
        return evaluate_wrap(frame, term);
    case TERM_FIRST:
        return evaluate_first(frame, term);
    case TERM_TABULATE:
        return evaluate_tabulate(frame, term);
    default:
        return evaluate_strict(frame, term);
    }
}

Term *frame_evaluate(Frame *frame, Term *term)
{
    if (term->is_value)
        return term;
    Evaluator *evaluator = frame->evaluator;
    void *known = map_get(&frame->known, term);
    if (known)
        return known == evaluator ? NULL : known;
    if (!budget_spend(evaluator->budget, 1) || evaluator->depth >= DEEPEST_EVALUATION)
        return NULL;

    evaluator->depth++;
    Term *value = evaluate_operator(frame, term);
    evaluator->depth--;
    map_put(&frame->known, term, value ? (void *)value : evaluator);
    return value;
}

Term *evaluate(Terms *terms, Term *term, const Map *values, Budget *budget)
{
    Evaluator evaluator = {terms, budget, 0};
    Frame frame = {&evaluator, values, {.arena = arena_new()}};
    Term *value = frame_evaluate(&frame, term);
    frame_close(&frame);
    return value && value->is_value ? value : NULL;
}
