#include "coverage/loops/shape.h"

#include "core/chain.h"
#include "core/linear.h"
#include "core/rewrite.h"

/* No run lasts long enough to count this far, so a 64-bit counter that starts low never wraps. */
#define FAR wide_power(61)

typedef struct Analysis {
    Checker *checker;
    Terms *terms;
    LoopShape *shape;
    TermList parameters, next;
    TermList moving; /* the parameters that change, and the draws */
    Term *goes_on;
} Analysis;

static bool holds_on_each_pass(Analysis *analysis, Term *fact)
{
    return solver_proves(analysis->checker->solver,
                         term_implies(analysis->terms, analysis->goes_on, fact));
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
    for (size_t i = 0; i < sum_count(stride); i++)
        if (sum_at(stride, i).atom->op != TERM_IF ||
            sum_at(stride, i).atom->max - sum_at(stride, i).atom->min > 64)
            return NULL;
    return term_integer(terms, stride->min > 0   ? stride->min
                               : stride->max < 0 ? stride->max
                               : stride->max     ? 1
                                                 : -1);
}

static void find_counter(Analysis *analysis, size_t position)
{
    Terms *terms = analysis->terms;
    Term *parameter = analysis->parameters.items[position], *next = analysis->next.items[position];
    Term *stride = likely_stride(analysis, parameter, next);
    if (!stride || term_is_constant(stride, 0))
        return;
    Term *steps = term_equal(terms, next, term_add(terms, parameter, stride));
    if (parameter->max >= MAX_SEQUENCE_LENGTH && stride->op == TERM_CONSTANT && stride->min > 0 &&
        !holds_on_each_pass(analysis, steps)) {
        Term *stays_low = term_at_most(terms, parameter, term_integer(terms, 2 * FAR));
        analysis->goes_on = term_and(terms, analysis->goes_on, stays_low);
        analysis->shape->starts_low =
            term_and(terms, analysis->shape->starts_low,
                     term_at_most(terms, parameter, term_integer(terms, FAR)));
        analysis->shape->most_passes = wide_min(analysis->shape->most_passes, FAR / stride->min);
    }
    analysis->shape->tracks[position] = (Track){
        ROLE_COUNTER, holds_on_each_pass(analysis, steps),
        .always_moves = stride->op == TERM_CONSTANT &&
                        term_subtract(terms, sum_unwrapped(terms, next), parameter) == stride,
        .stride = stride};
}

static bool gather_indices(Arena *arena, Term *next, const Term *array, TermList *indices)
{
    if (next->op == TERM_STORE) {
        term_list_add(arena, indices, next->operands[1]);
        return gather_indices(arena, next->operands[0], array, indices);
    }
    if (next->op == TERM_IF)
        return gather_indices(arena, next->operands[1], array, indices) &&
               gather_indices(arena, next->operands[2], array, indices);
    return next == array;
}

/* The element that `next` has at one of its own indices, if the others differ from it. */
static Term *written_value(Terms *terms, Term *next, Term *index)
{
    if (next->op == TERM_STORE)
        return next->operands[1] == index ? next->operands[2]
                                          : written_value(terms, next->operands[0], index);
    if (next->op != TERM_IF)
        return term_element(terms, next, index);
    Term *then = written_value(terms, next->operands[1], index);
    return term_if(terms, next->operands[0], then, written_value(terms, next->operands[2], index));
}

/* Fills in the index and its stride. False if it is not a sum of counters with constant strides. */
static bool read_index(Analysis *analysis, Term *index, Write *write, bool *is_certain)
{
    Terms *terms = analysis->terms;
    Term *rest = write->index = sum_unwrapped(terms, index);
    for (size_t i = 0; i < analysis->parameters.count; i++) {
        Track *track = &analysis->shape->tracks[i];
        Wide factor = sum_factor(write->index, analysis->parameters.items[i]);
        if (!factor || track->role != ROLE_COUNTER || track->stride->op != TERM_CONSTANT)
            continue;
        track->is_index = true;
        write->stride += factor * track->stride->min;
        rest = term_subtract(terms, rest, term_scale(terms, factor, analysis->parameters.items[i]));
        *is_certain &= track->is_certain;
    }
    if (!write->stride || term_mentions_any(rest, analysis->moving))
        return false;
    *is_certain =
        *is_certain && holds_on_each_pass(analysis, term_equal(terms, index, write->index));
    return true;
}

/* Whether no element is written twice, by the same pass or by two. */
static bool writes_are_apart(const Track *track)
{
    EACH(a, track->writes) {
        for (const Write *b = track->writes.items; b < a; b++) {
            Wide gap;
            if (a->stride != b->stride || !terms_differ_by(a->index, b->index, &gap) ||
                gap % a->stride == 0)
                return false;
        }
    }
    return true;
}

/* An array that an inner loop or a helper changes is guessed to change at the first counter. */
static void guess_array(Analysis *analysis, size_t position)
{
    for (size_t i = 0; i < analysis->parameters.count; i++) {
        Write write = {0};
        bool is_certain = false;
        if (analysis->shape->tracks[i].role != ROLE_COUNTER ||
            !read_index(analysis, analysis->parameters.items[i], &write, &is_certain))
            continue;
        write.value = term_element(analysis->terms, analysis->next.items[position], write.index);
        Track *track = &analysis->shape->tracks[position];
        *track = (Track){.role = ROLE_ARRAY};
        PUSH(analysis->checker->arena, track->writes, write);
        return;
    }
}

/* A mark of being written is foreseen, and so is a copy, or a function of the element's old value.
 */
static bool is_foreseen(Analysis *analysis, Term *value, Term *old)
{
    if (old)
        value = term_replace(analysis->terms, value, old,
                             term_variable(analysis->terms, "old", old->type));
    EACH(moving, analysis->moving) {
        bool is_counter = false;
        for (size_t i = 0; i < analysis->parameters.count; i++)
            is_counter |= analysis->parameters.items[i] == *moving &&
                          analysis->shape->tracks[i].role == ROLE_COUNTER &&
                          analysis->shape->tracks[i].is_certain;
        if (!is_counter && term_mentions(value, *moving))
            return false;
    }
    return true;
}

static void find_array(Analysis *analysis, size_t position)
{
    Arena *arena = analysis->checker->arena;
    Term *next = analysis->next.items[position];
    TermList indices = {0};
    Track track = {.role = ROLE_ARRAY, .is_certain = true};
    bool is_known = gather_indices(arena, next, analysis->parameters.items[position], &indices);
    for (size_t i = 0; is_known && i < indices.count; i++) {
        Write write = {.value = written_value(analysis->terms, next, indices.items[i])};
        is_known = read_index(analysis, indices.items[i], &write, &track.is_certain);
        PUSH(arena, track.writes, write);
    }
    track.is_certain &= writes_are_apart(&track);
    for (size_t i = 0; i < track.writes.count; i++) {
        Term *old =
            term_element(analysis->terms, analysis->parameters.items[position], indices.items[i]);
        Write *write = &track.writes.items[i];
        write->is_foreseen = is_foreseen(analysis, write->value, track.is_certain ? old : NULL);
    }
    if (is_known)
        analysis->shape->tracks[position] = track;
    else
        guess_array(analysis, position);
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

LoopShape *shape_of_loop(Checker *checker, const Function *loop)
{
    LoopShape *shape = map_get(&checker->loop_shapes, loop);
    if (shape)
        return shape;
    size_t count = loop->parameters.count;
    shape = NEW(checker->arena, LoopShape);
    *shape = (LoopShape){
        loop, NEW_ARRAY(checker->arena, Track, count), .passes = term_index(checker->terms),
        .starts_low = term_bool(checker->terms, true), .most_passes = MAX_SEQUENCE_LENGTH};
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
    shape->goes_on = analysis.goes_on;
    return shape;
}
