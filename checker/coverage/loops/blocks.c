/* A loop that draws a word and hands it out over several passes. Taken that many passes at a time,
 * it carries nothing from one block to the next. */
#include "core/rewrite.h"
#include "coverage/loops/shape.h"

enum { LONGEST_BLOCK = 8 };

/* The modulus by which a counter says when to draw, or 0. */
static Wide period_in(Arena *arena, Term *guard)
{
    TermList remainders = term_collect(arena, guard, TERM_REMAINDER);
    EACH(remainder, remainders)
        if ((*remainder)->operands[1]->op == TERM_CONSTANT && (*remainder)->max < LONGEST_BLOCK)
            return (*remainder)->operands[1]->min;
    TermList wraps = term_collect(arena, guard, TERM_WRAP);
    EACH(wrap, wraps)
        if ((*wrap)->max < LONGEST_BLOCK)
            return (*wrap)->max - (*wrap)->min + 1;
    return 0;
}

/* The passes that one draw lasts for, if `next` shifts it on; or 0. */
static Wide passes_of_draw(Arena *arena, const Step *draw, Term *next)
{
    while (next->op == TERM_IF)
        next = next->operands[term_mentions(next->operands[1], draw->variable) ? 1 : 2];
    if (draw->kind != STEP_RANGE || next->op != TERM_SHIFT_RIGHT ||
        next->operands[1]->op != TERM_CONSTANT || !term_mentions(next, draw->variable))
        return 0;
    Wide period = period_in(arena, draw->guard);
    return period ? period
                  : wide_bit_length(wide_max(draw->variable->max, 0)) / next->operands[1]->min;
}

/* `block`, and then one more pass if it goes on. */
static Loop with_pass(Terms *terms, const Function *function, Loop block)
{
    Arena *arena = terms_arena(terms);
    TermList next = VECTOR_COPY(arena, function->loop->next);
    PUSH(arena, next, function->loop->again);
    Body pass =
        body_instantiate(terms, &function->loop->pass, function->parameters, block.next, &next);
    Term *again = next.items[--next.count],
         *goes_on = term_and(terms, block.pass.returns, block.again);
    Steps steps = VECTOR_COPY(arena, block.pass.steps);
    EACH(step, pass.steps) {
        step->guard = term_and(terms, goes_on, step->guard);
        PUSH(arena, steps, *step);
    }
    Term *returns =
        term_and(terms, block.pass.returns, term_implies(terms, block.again, pass.returns));
    Body both = {steps, returns, term_if(terms, block.again, pass.result, block.pass.result), {0}};
    return (Loop){both, term_and(terms, block.again, again), next};
}

static const Function *in_blocks_of(Checker *checker, const Function *loop, Wide length)
{
    Loop block = *loop->loop;
    for (Wide i = 1; i < length; i++)
        block = with_pass(checker->terms, loop, block);
    Function *blocks =
        function_new(checker->terms, loop->name, loop->parameters, loop->result_type, false);
    function_define_loop(checker->terms, blocks, block);

    Track *tracks = shape_of_loop(checker, blocks)->tracks;
    for (size_t i = 0; i < loop->parameters.count; i++)
        if (tracks[i].role == ROLE_COUNTER && !tracks[i].is_certain && !tracks[i].is_index)
            tracks[i] = (Track){.role = ROLE_CARRIED};
    return blocks;
}

const Function *in_blocks(Checker *checker, const Function *function)
{
    const Function *loop = shape_of_loop(checker, function)->loop;
    EACH(step, loop->loop->pass.steps) {
        EACH(next, loop->loop->next) {
            Wide length = passes_of_draw(checker->arena, step, *next);
            if (length > 1 && length <= LONGEST_BLOCK)
                return in_blocks_of(checker, loop, length);
        }
    }
    return function;
}
