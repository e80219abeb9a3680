/* Which elements of an array are already as the target needs them. In
 *
 *     for (i = n; i > 0; i--)
 *         out[i - 1] = draw();
 *
 * those in [i, n) are, and the others are as they were on entry.
 */
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { FRAME_TESTED = 8 };

typedef VECTOR(View) Views;

/* One that never moves is said as it is on entry, so that it is not taken for a cursor. */
static void add_end(const Proposal *proposal, Candidates *loop, TermList *ends, Term *end)
{
    Wide moved;
    Term *first = on_entry(proposal, loop->cutpoint, end);
    if (columns_differ_by(proposal, &loop->table, end, first, &moved) && !moved)
        end = first;
    if (is_in_scope(proposal->cut, end, loop->cutpoint->head + 1) &&
        column_of(proposal, &loop->table, end))
        term_list_add(proposal->arena, ends, end);
}

/* For `strlen(out)`, the number of passes may serve. */
static void add_counted_index(const Proposal *proposal, const Cutpoint *cutpoint, Term *index,
                              TermList *indices)
{
    Terms *terms = proposal->terms;
    Term *start = on_entry(proposal, cutpoint, index);
    for (size_t i = 0; i < cutpoint->own; i++) {
        if (cutpoint->variables.items[i]->type->kind != TYPE_INTEGER)
            continue;
        Term *moved = term_subtract(terms, cutpoint->variables.items[i], cutpoint->entry.items[i]);
        PUSH(proposal->arena, *indices, term_subtract(terms, start, moved));
        PUSH(proposal->arena, *indices, term_add(terms, start, moved));
    }
}

/* The plainest come first. */
TermList ends_at(const Proposal *proposal, Candidates *loop)
{
    Terms *terms = proposal->terms;
    const Cutpoint *cutpoint = loop->cutpoint;
    Features features = features_at(proposal, loop);
    TermList ends = {0}, indices = {0}, stores = first_stores(proposal, cutpoint);
    for (size_t i = features.own; i < features.target; i++)
        if (features.all.items[i]->op == TERM_VARIABLE)
            PUSH(proposal->arena, indices, features.all.items[i]);
    for (size_t i = 0; i < cutpoint->own; i++) {
        TermList earlier = term_collect(proposal->arena, cutpoint->entry.items[i], TERM_STORE);
        EACH(store, earlier)
            PUSH(proposal->arena, stores, *store);
    }
    EACH(store, stores) {
        Term *index = sum_unwrapped(terms, (*store)->operands[1]);
        if (index->level)
            add_counted_index(proposal, cutpoint, index, &indices);
        PUSH(proposal->arena, indices, index);
    }
    add_end(proposal, loop, &ends, term_integer(terms, 0));
    for (Wide step = 0; step < 2; step++) {
        EACH(index, indices) {
            Term *end = term_offset(terms, *index, step);
            add_end(proposal, loop, &ends, end);
            add_end(proposal, loop, &ends, on_entry(proposal, cutpoint, end));
        }
    }
    EACH(feature, features.all)
        add_end(proposal, loop, &ends, *feature);
    return ends;
}

bool region_ascends(const Proposal *proposal, const Candidates *loop, const Region *region)
{
    return !is_in_scope(proposal->cut, region->high, loop->cutpoint->head);
}

Term *cursor_of_region(const Proposal *proposal, const Candidates *loop, const Region *region)
{
    Term *place = region_ascends(proposal, loop, region)
                      ? region->high
                      : term_offset(proposal->terms, region->low, -1);
    return is_in_scope(proposal->cut, place, loop->cutpoint->head)
               ? NULL
               : term_subtract(proposal->terms, place, region->view.offset);
}

/* `a == b`, where a Boolean may stand against an integer; or NULL. */
static Term *are_alike(Terms *terms, Term *a, Term *b)
{
    if (a->type->kind == TYPE_INTEGER && b->type->kind == TYPE_BOOL)
        return term_equal(terms, term_not(terms, term_equal(terms, a, term_integer(terms, 0))), b);
    if (a->type->kind == TYPE_BOOL && b->type->kind == TYPE_INTEGER)
        return are_alike(terms, b, a);
    bool are_integers = a->type->kind == TYPE_INTEGER && b->type->kind == TYPE_INTEGER;
    return are_integers || type_matches(a->type, b->type) ? term_equal(terms, a, b) : NULL;
}

static Term *wanted_by(Terms *terms, const View *view)
{
    return term_element(terms, view->target, term_subtract(terms, view->index, view->offset));
}

static View plain_view(Terms *terms, Term *array, Term *target, Term *offset)
{
    View view = {array, term_variable(terms, "element", array->type->element), term_index(terms),
                 .target = target, .offset = offset};
    view.agrees = target ? are_alike(terms, view.element, wanted_by(terms, &view)) : view.element;
    return view;
}

/* If the result is `tabulate(n, f(a[j + c]))`, the element at i is needed for `f` of it to be the
 * target's at i - c. So a buffer that is later mapped in place is filled with the preimage. */
static void add_views_through(const Proposal *proposal, const Candidates *loop, Views *views,
                              Term *array, Pairing part)
{
    Terms *terms = proposal->terms;
    size_t head = loop->cutpoint->head;
    Term *j = term_index_of(terms, part.result), *body = term_open(terms, part.result, j);
    TermList reads = term_collect(proposal->arena, body, TERM_ELEMENT);
    EACH(read, reads) {
        Term *source = (*read)->operands[0];
        Term *offset = term_subtract(terms, sum_unwrapped(terms, (*read)->operands[1]), j);
        if (source->type != array->type || !is_in_scope(proposal->cut, offset, head))
            continue;
        View view = plain_view(terms, array, part.target, offset);
        if (!term_is_constant(offset, 0))
            PUSH(proposal->arena, *views, view);
        Term *mapped =
            term_replace_all(terms, body, TERM_LIST(*read, term_length(terms, source)),
                             TERM_LIST(view.element, term_integer(terms, MAX_SEQUENCE_LENGTH)));
        Term *closed = term_replace_all(
            terms, mapped, TERM_LIST(view.element, j),
            TERM_LIST(term_default(terms, view.element->type), term_integer(terms, 0)));
        if (!is_in_scope(proposal->cut, closed, head) || mapped == view.element)
            continue;
        view.agrees =
            term_replace(terms, term_equal(terms, mapped, term_element(terms, part.target, j)), j,
                         term_subtract(terms, view.index, offset));
        PUSH(proposal->arena, *views, view);
    }
}

/* A later loop may turn the array round, or add each element to the one before:
 *
 *     for (i = 0; i < n; i++)                  for (i = 1; i < n; i++)
 *         out[i] = digits[n - 1 - i];              times[i] += times[i - 1];
 */
static Views views_for_later_loops(const Proposal *proposal, Term *array, Term *target)
{
    Terms *terms = proposal->terms;
    Views views = {0};
    View view = plain_view(terms, array, target, term_integer(terms, 0));
    Term *opposite = term_subtract(terms, term_length(terms, target), view.index);
    Term *wanted = wanted_by(terms, &view);
    if (!view.agrees)
        return views;
    view.is_indirect = true;
    for (Wide terminators = 0; terminators < 2; terminators++) {
        view.agrees =
            are_alike(terms, view.element,
                      term_element(terms, target, term_offset(terms, opposite, -1 - terminators)));
        PUSH(proposal->arena, views, view);
    }
    if (wanted->type->kind == TYPE_INTEGER && view.element->type->kind == TYPE_INTEGER) {
        Term *before =
            term_if(terms, term_less(terms, view.offset, view.index),
                    term_element(terms, target, term_offset(terms, view.index, -1)), view.offset);
        view.agrees = term_equal(terms, term_add(terms, before, view.element), wanted);
        PUSH(proposal->arena, views, view);
    }
    return views;
}

/* One loop may fill some fields of each element, and a later loop the others. */
static View view_of_fields(const Proposal *proposal, Candidates *loop, View view, TermList ends)
{
    Terms *terms = proposal->terms;
    Term *agrees = term_bool(terms, true), *limit = term_length(terms, view.target);
    EACH(field, view.element->type->constructors.items[0]->fields) {
        view.agrees = term_equal(terms, term_field(terms, *field, view.element),
                                 term_field(terms, *field, wanted_by(terms, &view)));
        if (find_regions(proposal, &loop->table, view, ends, limit).count)
            agrees = term_and(terms, agrees, view.agrees);
    }
    view.agrees = term_is_true(agrees) ? NULL : agrees;
    return view;
}

static Regions regions_under(const Proposal *proposal, Candidates *loop, View view, TermList ends)
{
    if (!view.agrees)
        return (Regions){0};
    Term *limit = term_add(proposal->terms, term_length(proposal->terms, view.target), view.offset);
    ends = VECTOR_COPY(proposal->arena, ends);
    add_end(proposal, loop, &ends, limit);
    add_end(proposal, loop, &ends, view.offset);
    return find_regions(proposal, &loop->table, view, ends, limit);
}

static bool has_cursor(const Proposal *proposal, const Candidates *loop, Regions regions)
{
    EACH(region, regions)
        if (cursor_of_region(proposal, loop, region))
            return true;
    return false;
}

/* A loop that reworks an array in place has the rest of it as an earlier loop has left it. */
static void add_unfinished(const Proposal *proposal, Candidates *loop, Regions *regions,
                           Views later, TermList ends)
{
    bool follows_one = false;
    for (const Candidates *earlier = proposal->loops; earlier < loop; earlier++)
        EACH(region, earlier->regions)
            follows_one |= region->view.is_indirect;
    for (size_t i = 0; follows_one && i < later.count; i++) {
        Regions rest = regions_under(proposal, loop, later.items[i], ends);
        for (size_t j = 0; has_cursor(proposal, loop, rest) && j < rest.count; j++)
            PUSH(proposal->arena, *regions, rest.items[j]);
    }
}

/* How many elements of the samples are in those of the regions that move. */
static Wide headway_of(const Proposal *proposal, Candidates *loop, Regions regions)
{
    Wide cells = 0;
    EACH(region, regions) {
        const Wide *low = column_of(proposal, &loop->table, region->low);
        const Wide *high = column_of(proposal, &loop->table, region->high);
        for (size_t i = 0; cursor_of_region(proposal, loop, region) && i < loop->table.visits.count;
             i++)
            cells += wide_max(high[i] - low[i], 0);
    }
    return cells;
}

/* The view under which the loop makes most headway, or else one under which anything agrees. An
 * element for each visit is headway enough to look no further. */
static Regions regions_for(const Proposal *proposal, Candidates *loop, Term *array, Pairing part,
                           TermList ends)
{
    Terms *terms = proposal->terms;
    Views views = {0}, later = views_for_later_loops(proposal, array, part.target);
    PUSH(proposal->arena, views, plain_view(terms, array, part.target, term_integer(terms, 0)));
    if (part.result && part.result->op == TERM_TABULATE)
        add_views_through(proposal, loop, &views, array, part);
    EACH(view, later)
        PUSH(proposal->arena, views, *view);
    Regions best = {0};
    Wide most = 0;
    for (size_t i = 0; i < views.count && most < (Wide)loop->table.visits.count; i++) {
        Regions regions = regions_under(proposal, loop, views.items[i], ends);
        Wide headway = headway_of(proposal, loop, regions);
        if (headway > 2 * most || (!best.count && !views.items[i].is_indirect)) {
            best = regions;
            most = headway;
        }
    }
    if (!best.count && views.items[0].agrees && type_is_record(array->type->element))
        best = regions_under(proposal, loop, view_of_fields(proposal, loop, views.items[0], ends),
                             ends);
    if (best.count && !best.items[0].view.is_indirect)
        add_unfinished(proposal, loop, &best, later, ends);
    return best;
}

static bool reads_arrays_like(const Proposal *proposal, const Cutpoint *cutpoint, const Term *array)
{
    for (size_t i = cutpoint->head + 1; i <= cutpoint->back; i++) {
        const Item *item = &proposal->cut->items.items[i];
        for (size_t j = 0; item->kind == ITEM_BACK && j < item->cutpoint->own; j++) {
            TermList reads =
                term_collect(proposal->arena, item->cutpoint->next.items[j], TERM_ELEMENT);
            EACH(read, reads)
                if ((*read)->operands[0]->type == array->type && !(*read)->operands[0]->is_value)
                    return true;
        }
    }
    return false;
}

/* A loop that reads the array, as `bits[i] |= bit` does, or that leaves some elements as they are,
 * relies on its being as it was on entry ahead of the cursor. */
static void propose_frames(const Proposal *proposal, Candidates *loop, size_t position)
{
    Terms *terms = proposal->terms;
    Term *array = loop->cutpoint->variables.items[position],
         *entry = loop->cutpoint->entry.items[position];
    Term *at = term_index(terms), *length = term_length(terms, entry);
    Term *same = term_equal(terms, term_element(terms, array, at), term_element(terms, entry, at));
    Term *is_as_long = term_equal(terms, term_length(terms, array), length);
    if (!holds_throughout(proposal, &loop->table, is_as_long))
        return;
    propose_fact(proposal, loop, is_as_long);
    bool is_blank = entry->op == TERM_TABULATE && entry->operands[1]->is_value &&
                    term_is_constant(length, MAX_SEQUENCE_LENGTH);
    bool may_skip = loop->cutpoint->next.items[position]->op == TERM_IF &&
                    array->type->element->kind != TYPE_BOOL;
    bool is_read = reads_arrays_like(proposal, loop->cutpoint, array);
    if (!is_read && ((is_blank && !may_skip) || entry->op == TERM_STORE))
        return;
    EACH(region, loop->regions) {
        if (region->view.array != array || !cursor_of_region(proposal, loop, region))
            continue;
        View view = {.index = at, .agrees = same};
        Region frame = region_ascends(proposal, loop, region)
                           ? (Region){view, region->high, length}
                           : (Region){view, term_integer(terms, 0), region->low};
        Region near = frame;
        near.high = term_min(terms, frame.high, term_offset(terms, frame.low, FRAME_TESTED));
        if (!holds_throughout(proposal, &loop->table, region_holds(terms, &near)))
            continue;
        propose_fact(proposal, loop, region_holds(terms, &frame));
        if (is_read)
            term_list_add(proposal->arena, &loop->framed, array);
    }
}

/* An array of Booleans may tell which elements of another have been written. What was so on entry
 * stays so. */
static void propose_marks(const Proposal *proposal, Candidates *loop, Term *marks, TermList ends)
{
    Terms *terms = proposal->terms;
    Term *limit = term_integer(terms, 0);
    EACH(region, loop->regions) {
        if (region->view.array == marks)
            return;
        limit = term_max(terms, limit, region->high);
    }
    Term *at = term_index(terms), *entry = on_entry(proposal, loop->cutpoint, marks);
    if (entry->op == TERM_TABULATE && !entry->operands[1]->is_value)
        propose_fact(proposal, loop,
                     term_forall(terms, term_integer(terms, 0), term_length(terms, entry), at,
                                 term_implies(terms, read_through(terms, entry, at),
                                              term_element(terms, marks, at))));
    EACH(end, ends)
        if ((*end)->op == TERM_VARIABLE && !loop->regions.count)
            limit = term_max(terms, limit, term_offset(terms, *end, 1));
    limit = term_min(terms, term_offset(terms, limit, 2), term_length(terms, marks));
    Regions regions =
        find_regions(proposal, &loop->table, plain_view(terms, marks, NULL, term_integer(terms, 0)),
                     ends, limit);
    EACH(region, regions)
        propose_fact(proposal, loop, region_holds(terms, region));
}

typedef VECTOR(Pairing) Pairings;

static Pairings sequences_wanted(const Proposal *proposal, const Cutpoint *cutpoint)
{
    Arena *arena = proposal->arena;
    TermList targets = targets_at(proposal, cutpoint);
    Parts results = term_parts(arena, proposal->terms, proposal->cut->result, 0);
    Pairings pairings = {0};
    for (size_t i = 0; i < targets.count; i++) {
        Parts parts = term_parts(arena, proposal->terms, targets.items[i], 0);
        for (size_t j = 0; j < parts.count; j++)
            if (parts.items[j].term->type->kind == TYPE_SEQUENCE)
                PUSH(arena, pairings,
                     (Pairing){i ? NULL : results.items[j].term, parts.items[j].term});
    }
    return pairings;
}

static bool holds_marks(const Term *array, const Term *target)
{
    return array->type->element->kind == TYPE_BOOL && target->type->element->kind != TYPE_BOOL;
}

void propose_regions(const Proposal *proposal, Candidates *loop)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    TermList ends = ends_at(proposal, loop);
    Pairings wanted = sequences_wanted(proposal, cutpoint);
    for (size_t i = 0; i < cutpoint->own; i++) {
        Term *array = cutpoint->variables.items[i];
        if (array->type->kind != TYPE_SEQUENCE)
            continue;
        EACH(part, wanted) {
            Regions regions = holds_marks(array, part->target)
                                  ? (Regions){0}
                                  : regions_for(proposal, loop, array, *part, ends);
            EACH(region, regions) {
                PUSH(proposal->arena, loop->regions, *region);
                propose_fact(proposal, loop, region_holds(proposal->terms, region));
                add_end(proposal, loop, &ends, region->high);
            }
        }
        propose_frames(proposal, loop, i);
    }
    for (size_t i = 0; i < cutpoint->own; i++) {
        const Type *type = cutpoint->variables.items[i]->type;
        if (type->kind == TYPE_SEQUENCE && type->element->kind == TYPE_BOOL)
            propose_marks(proposal, loop, cutpoint->variables.items[i], ends);
    }
}

/* A spec's loop that tests at its end has no state after the last element. */
static Term *has_more_to_write(const Proposal *proposal, Candidates *loop)
{
    Terms *terms = proposal->terms;
    Term *always = term_bool(terms, true);
    const Region *region = loop->regions.items;
    Term *cursor = region ? cursor_of_region(proposal, loop, region) : NULL;
    if (!cursor)
        return always;
    for (size_t i = loop->cutpoint->own; i < loop->cutpoint->variables.count; i++) {
        Term *ghost = loop->cutpoint->variables.items[i];
        Wide difference;
        if (ghost->type->kind == TYPE_INTEGER &&
            columns_differ_by(proposal, &loop->table, ghost, cursor, &difference))
            return always;
    }
    return term_less(terms, cursor, term_length(terms, region->view.target));
}

/* A generator of commands and their validator may each keep a model of the same stack. */
void propose_ghost_regions(const Proposal *proposal, Candidates *loop)
{
    Terms *terms = proposal->terms;
    TermList variables = loop->cutpoint->variables;
    for (size_t i = loop->cutpoint->own; i < variables.count; i++) {
        for (size_t j = 0; j < loop->cutpoint->own; j++) {
            Term *ghost = variables.items[i], *array = variables.items[j];
            if (ghost->type->kind != TYPE_SEQUENCE || array->type->kind != TYPE_SEQUENCE)
                continue;
            TermList ends = ends_at(proposal, loop);
            add_end(proposal, loop, &ends,
                    on_entry(proposal, loop->cutpoint, term_length(terms, array)));
            add_end(proposal, loop, &ends,
                    on_entry(proposal, loop->cutpoint, term_length(terms, ghost)));
            View view = plain_view(terms, array, ghost, term_integer(terms, 0));
            Term *limit = term_min(terms, term_length(terms, ghost), term_length(terms, array));
            if (view.agrees)
                view.agrees = term_implies(terms, has_more_to_write(proposal, loop), view.agrees);
            Regions regions = view.agrees ? find_regions(proposal, &loop->table, view, ends, limit)
                                          : (Regions){0};
            EACH(region, regions)
                propose_fact(proposal, loop, region_holds(terms, region));
        }
    }
}
