/* Where each pass of a loop writes an array. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/loops/shape.h"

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

/* The element that `next` has at one of its own indices. Unless they `may_meet`, the others differ
 * from it. */
static Term *written_value(Terms *terms, Term *next, Term *index, bool may_meet)
{
    if (next->op != TERM_STORE && next->op != TERM_IF)
        return term_element(terms, next, index);
    Term **operands = next->operands;
    if (next->op == TERM_IF) {
        Term *then = written_value(terms, operands[1], index, may_meet);
        return term_if(terms, operands[0], then,
                       written_value(terms, operands[2], index, may_meet));
    }
    Term *is_here =
        may_meet ? term_equal(terms, operands[1], index) : term_bool(terms, operands[1] == index);
    return term_is_true(is_here) ? operands[2]
                                 : term_if(terms, is_here, operands[2],
                                           written_value(terms, operands[0], index, may_meet));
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
        write->is_paced |= !track->is_certain;
    }
    if (!write->stride || term_mentions_any(rest, analysis->moving))
        return false;
    *is_certain =
        *is_certain && holds_on_each_pass(analysis, term_equal(terms, index, write->index));
    return true;
}

static bool are_in_step(const Write *a, const Write *b)
{
    Wide gap;
    return a->stride == b->stride && terms_differ_by(a->index, b->index, &gap) && gap % a->stride;
}

/* Whether `later` never writes where `earlier` did in a pass before, as when they meet in the
 * middle. */
static bool stays_behind(Analysis *analysis, const Write *earlier, const Write *later)
{
    Terms *terms = analysis->terms;
    Term *index = earlier->index;
    return holds_on_each_pass(analysis, earlier->stride > 0
                                            ? term_at_most(terms, index, later->index)
                                            : term_at_most(terms, later->index, index));
}

/* Whether no element is written by two passes. If one pass may write it twice, each of those writes
 * gets the value that stays. */
static bool writes_are_apart(Analysis *analysis, Track *track, Term *next)
{
    bool may_meet = false;
    EACH(a, track->writes) {
        for (Write *b = track->writes.items; b < a; b++) {
            if (are_in_step(a, b))
                continue;
            if (!stays_behind(analysis, a, b) || !stays_behind(analysis, b, a))
                return false;
            may_meet = true;
        }
    }
    for (size_t i = 0; may_meet && i < track->writes.count; i++) {
        Write *write = &track->writes.items[i];
        write->value = written_value(analysis->terms, next, write->index, true);
    }
    return true;
}

/* How far `index` moves in one pass, where a counter may be multiplied by what is fixed; or NULL.
 */
static Term *advance_of(Analysis *analysis, Term *index)
{
    Terms *terms = analysis->terms;
    Term *advance = term_integer(terms, 0);
    for (size_t i = 0; i < analysis->parameters.count; i++) {
        Track *track = &analysis->shape->tracks[i];
        Term *counter = analysis->parameters.items[i];
        if (track->role != ROLE_COUNTER || !term_mentions(index, counter))
            continue;
        Term *step = term_subtract(terms, term_replace(terms, index, counter, track->stride),
                                   term_replace(terms, index, counter, term_integer(terms, 0)));
        advance = term_add(terms, advance, step);
        track->is_index = true;
    }
    return term_is_constant(advance, 0) || term_mentions_any(advance, analysis->moving) ? NULL
                                                                                        : advance;
}

/* An inner loop writes one row, or else all that lies before the place where it will start next. */
static bool read_inner_loop(Analysis *analysis, const Step *step, size_t position, Write *write)
{
    Terms *terms = analysis->terms;
    TermList inner = step->callee->parameters;
    const LoopShape *shape = shape_of_loop(analysis->checker, step->callee);
    for (size_t i = 0; i < inner.count; i++) {
        const Track *track = &shape->tracks[i];
        if (track->role != ROLE_ARRAY ||
            !term_mentions(step->operands.items[i], analysis->parameters.items[position]))
            continue;
        const Write *first = &track->writes.items[0];
        Term *index =
            sum_unwrapped(terms, term_replace_all(terms, track->row ? track->row : first->index,
                                                  inner, step->operands));
        bool is_certain = false;
        write->is_foreseen = first->value->is_value;
        if (!track->row) {
            *write = (Write){.index = index,
                             .stride = 1,
                             .width = advance_of(analysis, index),
                             .value = first->value,
                             .is_foreseen = write->is_foreseen};
            return write->width != NULL;
        }
        Term *row = term_element(terms, analysis->parameters.items[position], index);
        write->value = write->is_foreseen
                           ? term_tabulate(terms, row->type, term_length(terms, row),
                                           term_index(terms), first->value)
                           : term_element(terms, analysis->next.items[position], index);
        return read_index(analysis, index, write, &is_certain);
    }
    return false;
}

/* The index of the latest store, or else the first counter. */
static bool guess_write(Analysis *analysis, Term *next, Write *write)
{
    TermList indices = {0}, stores = term_collect(analysis->checker->arena, next, TERM_STORE);
    EACH(store, stores)
        PUSH(analysis->checker->arena, indices, (*store)->operands[1]);
    for (size_t i = 0; i < analysis->parameters.count; i++)
        if (analysis->shape->tracks[i].role == ROLE_COUNTER)
            PUSH(analysis->checker->arena, indices, analysis->parameters.items[i]);
    for (size_t i = 0; i < indices.count; i++) {
        bool is_certain = false;
        *write = (Write){0};
        if (!read_index(analysis, indices.items[i], write, &is_certain))
            continue;
        write->value = i < stores.count ? stores.items[i]->operands[2]
                                        : term_element(analysis->terms, next, write->index);
        write->is_foreseen = write->value->is_value;
        return true;
    }
    return false;
}

/* An array that an inner loop or a helper changes. */
static void guess_array(Analysis *analysis, size_t position)
{
    Term *next = analysis->next.items[position];
    Write write = {0};
    bool is_found = false;
    EACH(step, analysis->shape->loop->loop->pass.steps)
        if (!is_found && step->kind == STEP_CALL && step->callee->loop &&
            term_mentions(next, step->variable))
            is_found = read_inner_loop(analysis, step, position, &write);
    if (!is_found && !guess_write(analysis, next, &write))
        return;
    Track *track = &analysis->shape->tracks[position];
    *track = (Track){.role = ROLE_ARRAY};
    PUSH(analysis->checker->arena, track->writes, write);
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

void find_array(Analysis *analysis, size_t position)
{
    Arena *arena = analysis->checker->arena;
    Term *next = analysis->next.items[position];
    Term *array = analysis->parameters.items[position];
    TermList indices = {0};
    Track track = {.role = ROLE_ARRAY, .is_certain = true};
    if (next->op == TERM_STORE && next->operands[0] == array &&
        next->type->element->kind == TYPE_SEQUENCE &&
        !term_mentions_any(next->operands[1], analysis->moving)) {
        track.row = next->operands[1];
        array = term_element(analysis->terms, array, track.row);
        next = next->operands[2];
    }
    bool is_known = gather_indices(arena, next, array, &indices) && indices.count;
    for (size_t i = 0; is_known && i < indices.count; i++) {
        Write write = {.value = written_value(analysis->terms, next, indices.items[i], false)};
        is_known = read_index(analysis, indices.items[i], &write, &track.is_certain);
        PUSH(arena, track.writes, write);
    }
    track.is_certain = track.is_certain && is_known && writes_are_apart(analysis, &track, next);
    for (size_t i = 0; i < track.writes.count; i++) {
        Term *old = term_element(analysis->terms, array, indices.items[i]);
        Write *write = &track.writes.items[i];
        write->is_foreseen = is_foreseen(analysis, write->value, track.is_certain ? old : NULL);
    }
    track.is_certain_in_row = track.is_certain && track.row;
    track.is_certain &= !track.row;
    if (is_known)
        analysis->shape->tracks[position] = track;
    else
        guess_array(analysis, position);
}
