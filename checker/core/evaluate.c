/* Evaluation is three-valued: a part with no known value, such as a call that never ends, does not
 * keep the other parts of a conjunction from making it false. */
#include "core/evaluator.h"
#include "core/rewrite.h"
#include "core/table.h"

enum { LONGEST_WRITTEN_OUT = 1 << 16 };

Frame frame_open(Evaluator *evaluator, const Function *function, TermList arguments)
{
    Frame frame = {evaluator, .known = {.arena = arena_new()}};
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

static Term *stuck_on(Frame *frame, Term *question)
{
    frame->evaluator->question = question;
    return NULL;
}

/* Like frame_evaluate, for a place where a hole will not do. */
static Term *force(Frame *frame, Term *term)
{
    Term *value = frame_evaluate(frame, term);
    return value && value->op == TERM_VARIABLE ? stuck_on(frame, value) : value;
}

/* The shape of data is asked for before numbers, which it often fixes. */
static int urgency(const Term *question)
{
    if (!question)
        return 0;
    bool is_comparison = question->op == TERM_EQUAL || question->op == TERM_AT_MOST;
    const Type *type = (is_comparison ? question->operands[0] : question)->type;
    if (question->op == TERM_EQUAL && question->operands[1]->is_value)
        return 3;
    return type->kind == TYPE_INTEGER ? 1 : 2;
}

/* Operands without calls go first: they are cheap, and they often guard the others. */
static Term *evaluate_junction(Frame *frame, Term *junction)
{
    Term *result = term_bool(frame->evaluator->terms, junction->op == TERM_AND), *neutral = result;
    Term *question = NULL;
    for (int has_call = 0; has_call < 2; has_call++) {
        for (size_t i = 0; i < junction->count; i++) {
            if (junction->operands[i]->has_call != has_call)
                continue;
            Term *value = force(frame, junction->operands[i]);
            if (value && value != neutral)
                return value;
            if (!value && urgency(frame->evaluator->question) > urgency(question))
                question = frame->evaluator->question;
            result = value ? result : NULL;

            /* What follows an open guard may not end, and has nothing to add to its question. */
            if (question && junction->op == TERM_OR && !has_call && junction->has_call)
                return stuck_on(frame, question);
        }
    }
    return result ? result : stuck_on(frame, question);
}

/* One pass of a loop, or the whole of another function. It gives the result, `nothing` if there is
 * none, or NULL. If the loop goes on, `*again` is set and `state` becomes the next one. */
static Term *take_pass(Evaluator *evaluator, const Function *function, TermList state,
                       Term *nothing, bool *again)
{
    const Loop *loop = function->loop;
    const Body *body = loop ? &loop->pass : &function->body;
    Frame frame = frame_open(evaluator, function, state);
    Term *result = NULL, *returns = force(&frame, body->returns);
    *again = false;
    if (returns && term_is_false(returns)) {
        result = nothing;
    } else if (returns) {
        Term *goes_on = loop ? force(&frame, loop->again) : term_bool(evaluator->terms, false);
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
    Map *stuck = evaluator->stuck_calls;
    evaluator->question = stuck && !result ? map_get(stuck, key) : NULL;
    if (!result && !evaluator->question && function_has_body(function)) {
        for (bool again = true; again;)
            result = take_pass(evaluator, function, arguments, key, &again);
        if (result || stuck)
            map_put(result ? &terms->finished_calls : stuck, key,
                    result ? result : evaluator->question);
    }
    if (!result)
        return NULL;
    if (call->op == TERM_RETURNS)
        return term_bool(terms, result != key);
    return result == key ? term_default(terms, call->type) : result;
}

/* The body of a binder at one index, in a frame of its own. */
static Term *evaluate_at(Frame *frame, Term *binder, Wide index)
{
    if (!budget_spend(frame->evaluator->budget, 2))
        return stuck_on(frame, NULL);
    Frame inner = {frame->evaluator, .known = {.arena = arena_new()}, .outer = frame,
                   .number = binder->number, .index = term_integer(frame->evaluator->terms, index)};
    Term *value = frame_evaluate(&inner, binder->operands[binder->count - 1]);
    frame_close(&inner);
    return value;
}

static Term *index_of(const Frame *frame, const Term *bound)
{
    while (frame && frame->number != bound->number)
        frame = frame->outer;
    return frame ? frame->index : NULL;
}

static Term *evaluate_first(Frame *frame, Term *first)
{
    Term *limits[2];
    for (size_t i = 0; i < 2; i++)
        if (!(limits[i] = force(frame, first->operands[i])))
            return NULL;
    Wide index = limits[0]->min;
    for (; index < limits[1]->min; index++) {
        Term *holds = evaluate_at(frame, first, index);
        if (!holds || holds->op == TERM_VARIABLE)
            return holds ? stuck_on(frame, holds) : NULL;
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
    Term *length = force(frame, tabulate->operands[0]);
    if (!length)
        return NULL;
    if (length->min > LONGEST_WRITTEN_OUT)
        return tabulate->open_level ? stuck_on(frame, NULL) : close_over(frame, tabulate);
    TermList elements = {0};
    for (Wide index = 0; index < length->min; index++) {
        Term *element = evaluate_at(frame, tabulate, index);
        if (!element)
            return NULL;
        PUSH(frame->known.arena, elements, element);
    }
    return term_sequence(frame->evaluator->terms, tabulate->type, elements);
}

/* The first test of a formula over holes. */
static Term *first_question(Term *formula)
{
    while (formula->op == TERM_NOT || formula->op == TERM_AND || formula->op == TERM_OR)
        formula = formula->operands[0];
    return formula;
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
    bool takes_holes = term->op == TERM_CONSTRUCT || term->op == TERM_SEQUENCE ||
                       term->op == TERM_EQUAL || term->op == TERM_AT_MOST;
    for (size_t i = 0; i < term->count && !takes_holes; i++)
        if (values[i]->op == TERM_VARIABLE)
            return stuck_on(frame, values[i]);

    size_t work = terms_work(evaluator->terms);
    Term *value = term_rebuild(evaluator->terms, term, operands);
    budget_spend(evaluator->budget,
                 (int64_t)(value->count + terms_work(evaluator->terms) - work) / 8);
    if (value->op == TERM_CONSTANT || value->op == TERM_CONSTRUCT || value->op == TERM_SEQUENCE ||
        value->op == TERM_STORE || value->op == TERM_VARIABLE)
        return value;
    if (evaluator->stuck_calls && value->type->kind == TYPE_BOOL)
        return stuck_on(frame, first_question(value));

    /* What is read from a sequence that stays a rule is still to be worked out. */
    bool reads = term->op == TERM_ELEMENT || term->op == TERM_FIELD || term->op == TERM_LENGTH ||
                 term->op == TERM_EQUAL;
    return reads && value != term ? frame_evaluate(frame, value) : stuck_on(frame, NULL);
}

/* The operand of a TERM_WRAP may be too large for a constant, so it is worked out modulo 2^128. */
static bool evaluate_modular(Frame *frame, Term *term, UnsignedWide *result)
{
    if ((term->op != TERM_ADD && term->op != TERM_MULTIPLY) ||
        (wide_is_finite(term->min) && wide_is_finite(term->max))) {
        const Term *value = force(frame, term);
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
        if (value || frame->evaluator->stuck_calls)
            return value ? value : term;
        return term_default(frame->evaluator->terms, term->type);
    }
    case TERM_BOUND:
        return index_of(frame, term);
    case TERM_AND:
    case TERM_OR:
        return evaluate_junction(frame, term);
    case TERM_IF: {
        const Term *condition = force(frame, term->operands[0]);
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

/* A term with no value is remembered under the address of its id, with its question or itself. */
Term *frame_evaluate(Frame *frame, Term *term)
{
    if (term->is_value)
        return term;
    while (frame->outer && !term->open_level)
        frame = frame->outer;
    Term *value = map_get(&frame->known, term);
    if (value)
        return value;
    Term *question = frame->has_gaps ? map_get(&frame->known, &term->id) : NULL;
    Evaluator *evaluator = frame->evaluator;
    if (question || !budget_spend(evaluator->budget, 1) || evaluator->depth >= DEEPEST_EVALUATION)
        return stuck_on(frame, question == term ? NULL : question);

    evaluator->depth++;
    value = evaluate_operator(frame, term);
    evaluator->depth--;
    frame->has_gaps |= !value;
    if (value)
        map_put(&frame->known, term, value);
    else
        map_put(&frame->known, &term->id, evaluator->question ? evaluator->question : term);
    return value;
}

static Term *evaluate_with(Evaluator *evaluator, Term *term, const Map *values)
{
    Frame frame = {evaluator, values, .known = {.arena = arena_new()}};
    Term *value = force(&frame, term);
    frame_close(&frame);
    return value && value->is_value ? value : NULL;
}

Term *evaluate(Terms *terms, Term *term, const Map *values, Budget *budget)
{
    return evaluate_with(&(Evaluator){.terms = terms, .budget = budget}, term, values);
}

TermList evaluate_all(Terms *terms, Arena *arena, TermList list, const Map *values, Budget *budget)
{
    Evaluator evaluator = {.terms = terms, .budget = budget};
    Frame frame = {&evaluator, values, .known = {.arena = arena_new()}};
    TermList results = VECTOR_COPY(arena, list);
    bool is_known = frame_evaluate_all(&frame, list, results.items);
    frame_close(&frame);
    return is_known ? results : (TermList){0};
}

Term *evaluate_partly(Terms *terms, Term *term, Budget *budget, Map *stuck_calls, Term **question)
{
    Evaluator evaluator = {.terms = terms, .budget = budget, .stuck_calls = stuck_calls};
    Term *value = evaluate_with(&evaluator, term, NULL);
    *question = evaluator.question;
    return value;
}
