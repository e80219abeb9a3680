#include "coverage/loops/shape.h"

#include "core/chain.h"
#include "core/linear.h"
#include "core/rewrite.h"

/* No run is taken to make this many passes. */
#define MOST_PASSES wide_power(45)
#define FAR wide_power(61)

bool holds_on_each_pass(Analysis *analysis, Term *fact)
{
    return solver_proves(analysis->checker->solver,
                         term_implies(analysis->terms, analysis->goes_on, fact));
}

bool track_is_paced(const Track *track)
{
    return !track->is_certain && (track->is_index || track->role == ROLE_STACK);
}

/* Whether the loop goes on by it, and writes an array by it. */
static bool is_position(const Analysis *analysis, Term *parameter)
{
    bool writes = false;
    EACH(next, analysis->next)
        writes |= (*next)->op == TERM_TABULATE && term_mentions(*next, parameter);
    return writes && term_mentions(analysis->shape->loop->loop->again, parameter);
}

/* The stride of a pass that does the most, where a conditional step is taken. */
static Term *likely_stride(Analysis *analysis, Term *parameter, Term *next)
{
    Terms *terms = analysis->terms;
    if (next->op == TERM_IF) {
        Term *then = likely_stride(analysis, parameter, next->operands[1]);
        return then && !term_is_constant(then, 0)
                   ? then
                   : likely_stride(analysis, parameter, next->operands[2]);
    }
    Term *stride = term_subtract(terms, sum_unwrapped(terms, next), parameter);
    if (!term_mentions_any(stride, analysis->moving))
        return stride;
    bool is_conditional = true;
    for (size_t i = 0; i < sum_count(stride); i++)
        is_conditional &= sum_at(stride, i).atom->op == TERM_IF &&
                          sum_at(stride, i).atom->max - sum_at(stride, i).atom->min <= 64;
    if (!is_conditional && !is_position(analysis, parameter))
        return NULL;
    return term_integer(terms, stride->min > 0   ? stride->min
                               : stride->max < 0 ? stride->max
                               : stride->max     ? 1
                                                 : -1);
}

/* A wide counter that starts low and takes small steps up stays low, and so never wraps. */
static bool steps_while_low(Analysis *analysis, Term *parameter, const Term *stride, Term *steps)
{
    Terms *terms = analysis->terms;
    LoopShape *shape = analysis->shape;
    Term *is_low = term_at_most(terms, parameter, term_integer(terms, 2 * FAR));
    if (parameter->max < MAX_SEQUENCE_LENGTH || stride->op != TERM_CONSTANT || stride->min <= 0 ||
        stride->min > FAR / MOST_PASSES ||
        !holds_on_each_pass(analysis, term_implies(terms, is_low, steps)))
        return false;
    analysis->goes_on = term_and(terms, analysis->goes_on, is_low);
    shape->starts_low = term_and(terms, shape->starts_low,
                                 term_at_most(terms, parameter, term_integer(terms, FAR)));
    shape->most_passes = wide_min(shape->most_passes, FAR / stride->min);
    return true;
}

/* Idle passes count here, since wraps may undo a step. */
static bool always_moves(Analysis *analysis, Term *parameter, Term *next, const Term *stride)
{
    Terms *terms = analysis->terms;
    const Loop *loop = analysis->shape->loop->loop;
    Term *stays = term_all(
        terms, TERM_LIST(loop->pass.returns, loop->again, term_equal(terms, next, parameter)));
    return stride->op == TERM_CONSTANT &&
           term_subtract(terms, sum_unwrapped(terms, next), parameter) == stride &&
           solver_proves(analysis->checker->solver, term_not(terms, stays));
}

static void find_counter(Analysis *analysis, size_t position)
{
    Terms *terms = analysis->terms;
    Term *parameter = analysis->parameters.items[position], *next = analysis->next.items[position];
    Term *stride = likely_stride(analysis, parameter, next);
    if (!stride || term_is_constant(stride, 0))
        return;
    Term *steps = term_equal(terms, next, term_add(terms, parameter, stride));
    bool is_certain =
        holds_on_each_pass(analysis, steps) || steps_while_low(analysis, parameter, stride, steps);
    analysis->shape->tracks[position] =
        (Track){ROLE_COUNTER, is_certain,
                .always_moves = is_certain && always_moves(analysis, parameter, next, stride),
                .stride = stride};
}

static void find_move(Analysis *analysis, size_t position)
{
    Terms *terms = analysis->terms;
    Track *track = &analysis->shape->tracks[position];
    Term *parameter = analysis->parameters.items[position];
    if (parameter->type->kind != TYPE_INTEGER)
        return;
    Term *move =
        term_subtract(terms, sum_unwrapped(terms, analysis->next.items[position]), parameter);
    if (sum_count(move) && !sum_factor(move, parameter) && sum_at(move, 0).atom->op != TERM_IF)
        track->sign = sum_at(move, 0).factor > 0 ? 1 : -1;
    if (!term_mentions(move, parameter) && wide_add(move->max, -move->min) < wide_power(32))
        track->move = move;
}

static void find_stack(Analysis *analysis, size_t position)
{
    Terms *terms = analysis->terms;
    Term *list = analysis->parameters.items[position], *next = analysis->next.items[position];
    Field *link = chain_link(list->type);
    if (!link || !term_mentions(next, list))
        return;
    Term *grows = term_and(terms, chain_has_cell(terms, link, next),
                           term_equal(terms, chain_rest(terms, link, next), list));
    if (solver_solve(analysis->checker->solver, term_and(terms, analysis->goes_on, grows), NULL) !=
        ANSWER_NO)
        analysis->shape->tracks[position] = (Track){.role = ROLE_STACK};
}

static Term *pass_goes_on(Analysis *analysis, const Loop *loop)
{
    Terms *terms = analysis->terms;
    Term *goes_on = term_and(terms, loop->pass.returns, loop->again),
         *is_idle = term_bool(terms, true);
    EACH(step, loop->pass.steps) {
        PUSH(analysis->checker->arena, analysis->moving, step->variable);
        if (step->kind != STEP_CALL)
            goes_on = term_and(terms, goes_on,
                               term_implies(terms, step->guard, step_allows(terms, step)));
    }
    for (size_t i = 0; i < analysis->next.count; i++) {
        Term *parameter = analysis->parameters.items[i], *next = analysis->next.items[i];
        if (next != parameter)
            PUSH(analysis->checker->arena, analysis->moving, parameter);
        is_idle = term_and(terms, is_idle, term_equal(terms, next, parameter));
    }
    return term_and(terms, goes_on, term_not(terms, is_idle));
}

static bool has_counter(const LoopShape *shape)
{
    for (size_t i = 0; i < shape->origins.count; i++)
        if (shape->tracks[i].role == ROLE_COUNTER || shape->tracks[i].role == ROLE_STACK)
            return true;
    return false;
}

LoopShape *shape_of_loop(Checker *checker, const Function *loop)
{
    LoopShape *shape = map_get(&checker->loop_shapes, loop);
    if (shape)
        return shape;
    size_t count = loop->parameters.count;
    const Function *original = loop;
    loop = without_retries(checker, original);
    shape = NEW(checker->arena, LoopShape);
    *shape = (LoopShape){.loop = loop,
                         .tracks = NEW_ARRAY(checker->arena, Track, count),
                         .passes = term_index(checker->terms),
                         .starts_low = term_bool(checker->terms, true),
                         .most_passes = MAX_SEQUENCE_LENGTH};
    map_put(&checker->loop_shapes, original, shape);
    map_put(&checker->loop_shapes, loop, shape);

    Analysis analysis = {checker, checker->terms, shape, loop->parameters, loop->loop->next, {0},
                         NULL};
    analysis.goes_on = pass_goes_on(&analysis, loop->loop);
    for (size_t i = 0; i < count; i++) {
        Term *parameter = loop->parameters.items[i];
        bool is_fixed = analysis.next.items[i] == parameter;
        shape->tracks[i] =
            (Track){.role = is_fixed ? ROLE_FIXED : ROLE_CARRIED, .is_certain = is_fixed};
        PUSH(checker->arena, shape->origins,
             term_variable(checker->terms, parameter->name, parameter->type));
        if (!is_fixed && parameter->type->kind == TYPE_INTEGER)
            find_counter(&analysis, i);
    }
    for (size_t i = 0; i < count; i++) {
        TypeKind kind = loop->parameters.items[i]->type->kind;
        if (shape->tracks[i].role == ROLE_CARRIED && (kind == TYPE_SEQUENCE || kind == TYPE_DATA))
            (kind == TYPE_SEQUENCE ? find_array : find_stack)(&analysis, i);
    }
    for (size_t i = 0; i < count; i++)
        if (!shape->tracks[i].is_certain)
            find_move(&analysis, i);
    shape->goes_on = analysis.goes_on;
    shape->is_retry = !loop->is_pure && !has_counter(shape) && is_retry_loop(checker, loop);
    return shape;
}
