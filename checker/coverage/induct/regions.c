/* Which elements of an array are already as the target needs them. In
 *
 *     for (i = n; i > 0; i--)
 *         out[i - 1] = draw();
 *
 * those in [i, n) are, and the others are as they were on entry. The ends of such a region are
 * chosen among the loop's integers, so as to take in the most elements of the samples.
 */
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_REGIONS = 3, LONGEST_ROW = 4200, MOST_CELLS = 6000, RARE = 12 };

/* A way in which an array may be needed: that `agrees` holds of `element`, at `index`. */
typedef struct View {
    Term *element, *index, *agrees;
    Term *target, *offset;
} View;
typedef VECTOR(View) Views;

/* One visit's array under a view. */
typedef struct Row {
    size_t length;
    unsigned *wrong; /* before each index, the number of elements that do not agree */
    unsigned *taken; /* likewise of those that are in a region */
} Row;

typedef struct Search {
    const Proposal *proposal;
    Candidates *loop;
    Term *array;
    TermList ends; /* that a region may have */
    Row *rows;
    size_t row_count;
} Search;

/* The first elements of an array's value, which may be a chain of stores over a rule. */
static Term **elements_of(const Proposal *proposal, const Visit *visit, Term *array, size_t length,
                          Arena *arena)
{
    Term **elements = NEW_ARRAY(arena, Term *, length + 1);
    for (array = value_at(proposal, visit, array); array && array->op == TERM_STORE;
         array = array->operands[0]) {
        Wide index = array->operands[1]->min;
        if (index < (Wide)length && !elements[(size_t)index])
            elements[(size_t)index] = array->operands[2];
    }
    for (size_t i = 0; array && i < length; i++)
        if (!elements[i])
            elements[i] = value_at(
                proposal, visit,
                term_element(proposal->terms, array, term_integer(proposal->terms, (Wide)i)));
    return elements;
}

static size_t row_length(const Search *search, const Visit *visit, Term *end)
{
    const Term *value = value_at(search->proposal, visit, end);
    return value ? (size_t)wide_min(wide_max(value->min, 0), LONGEST_ROW) : 0;
}

static Row read_row(const Search *search, const Visit *visit, const View *view, Term *end)
{
    const Proposal *proposal = search->proposal;
    size_t length = row_length(search, visit, end);
    Row row = {length, NEW_ARRAY(proposal->arena, unsigned, length + 1),
               NEW_ARRAY(proposal->arena, unsigned, length + 1)};
    Visit scratch = {.values = map_copy(arena_new(), &visit->values)};
    Term **elements = elements_of(proposal, visit, search->array, length, scratch.values.arena);
    for (size_t i = 0; i < length; i++) {
        map_put(&scratch.values, view->index, term_integer(proposal->terms, (Wide)i));
        map_put(&scratch.values, view->element, elements[i]);
        const Term *agrees = elements[i] ? value_at(proposal, &scratch, view->agrees) : NULL;
        row.wrong[i + 1] = row.wrong[i] + !(agrees && term_is_true(agrees));
    }
    arena_free(scratch.values.arena);
    return row;
}

static void read_rows(Search *search, const View *view, Term *end)
{
    Visits visits = search->loop->visits;
    search->rows = NEW_ARRAY(search->proposal->arena, Row, visits.count + 1);
    search->row_count = 0;
    for (size_t cells = 0; search->row_count < visits.count && cells < MOST_CELLS;
         search->row_count++) {
        search->rows[search->row_count] =
            read_row(search, visits.items[search->row_count], view, end);
        cells += search->rows[search->row_count].length;
    }
}

/* The number of elements that [low, high) adds to the regions, or 0 if some does not agree. */
static size_t gain_of(const Search *search, const Wide *low, const Wide *high)
{
    size_t gain = 0, rows = 0;
    for (size_t i = 0; i < search->row_count; i++) {
        const Row *row = &search->rows[i];
        if (low[i] >= high[i])
            continue;
        if (low[i] < 0 || high[i] > (Wide)row->length || row->wrong[high[i]] != row->wrong[low[i]])
            return 0;
        size_t more = (size_t)(high[i] - low[i]) - (row->taken[high[i]] - row->taken[low[i]]);
        gain += more;
        rows += more > 0;
    }
    return rows * RARE > search->row_count ? gain : 0;
}

static void take(Search *search, const Wide *low, const Wide *high)
{
    for (size_t i = 0; i < search->row_count; i++) {
        Row *row = &search->rows[i];
        for (unsigned at = 0, before = 0; at < row->length; at++) {
            bool is_taken = row->taken[at + 1] > before || (low[i] <= at && at < high[i]);
            before = row->taken[at + 1];
            row->taken[at + 1] = row->taken[at] + is_taken;
        }
    }
}

/* The ends of the region that adds the most elements, or an empty list if none adds any. */
static bool take_best(Search *search, Region *region)
{
    const Proposal *proposal = search->proposal;
    size_t best = 0;
    EACH(low, search->ends) {
        EACH(high, search->ends) {
            size_t gain = gain_of(search, column_of(proposal, search->loop, *low),
                                  column_of(proposal, search->loop, *high));
            if (gain <= best)
                continue;
            best = gain;
            region->low = *low;
            region->high = *high;
        }
    }
    if (best)
        take(search, column_of(proposal, search->loop, region->low),
             column_of(proposal, search->loop, region->high));
    return best > 0;
}

static void add_end(Search *search, Term *end)
{
    const Proposal *proposal = search->proposal;
    if (is_in_scope(proposal->cut, end, search->loop->cutpoint->head + 1) &&
        column_of(proposal, search->loop, end))
        term_list_add(proposal->arena, &search->ends, end);
}

/* Of ends that do equally well the first is taken, so the plainest come first. */
static Search search_for(const Proposal *proposal, Candidates *loop, Features features)
{
    Terms *terms = proposal->terms;
    const Cutpoint *cutpoint = loop->cutpoint;
    Search search = {proposal, loop, .ends = {0}};
    TermList indices = {0}, stores = first_stores(proposal, cutpoint);
    for (size_t i = features.own; i < features.target; i++)
        if (features.all.items[i]->op == TERM_VARIABLE)
            PUSH(proposal->arena, indices, features.all.items[i]);
    EACH(store, stores) {
        Term *index = sum_unwrapped(terms, (*store)->operands[1]);
        /* For `strlen(out)`, the number of passes may serve. */
        for (size_t i = 0; index->level && i < cutpoint->own; i++) {
            Term *counter = cutpoint->variables.items[i], *entry = cutpoint->entry.items[i];
            if (counter->type->kind != TYPE_INTEGER)
                continue;
            Term *start = term_replace_all(terms, index, cutpoint->variables, cutpoint->entry);

            PUSH(proposal->arena, indices,
                 term_add(terms, start, term_subtract(terms, entry, counter)));
            PUSH(proposal->arena, indices,
                 term_add(terms, start, term_subtract(terms, counter, entry)));
        }
        PUSH(proposal->arena, indices, index);
    }
    add_end(&search, term_integer(terms, 0));
    for (Wide step = 0; step < 2; step++) {
        EACH(index, indices) {
            Term *end = term_offset(terms, *index, step);
            add_end(&search, end);
            add_end(&search, term_replace_all(terms, end, cutpoint->variables, cutpoint->entry));
        }
    }
    EACH(feature, features.all)
        add_end(&search, *feature);
    return search;
}

static Term *agrees_at(const Search *search, const View *view)
{
    Terms *terms = search->proposal->terms;
    return term_replace(terms, view->agrees, view->element,
                        term_element(terms, search->array, view->index));
}

/* Gives whether there is any. `end` is as far as the view reaches. */
static bool find_regions(Search *search, const View *view, Term *end, bool are_needed)
{
    const Proposal *proposal = search->proposal;
    Region region = {search->array, .index = view->index, .agrees = agrees_at(search, view),
                     .target = view->target, .offset = view->offset};
    add_end(search, end);
    add_end(search, view->offset);
    read_rows(search, view, end);
    size_t count = 0;
    for (; count < MOST_REGIONS && take_best(search, &region); count++) {
        add_candidate(
            proposal, search->loop,
            term_forall(proposal->terms, region.low, region.high, region.index, region.agrees));
        if (are_needed)
            PUSH(proposal->arena, search->loop->regions, region);
    }
    return count > 0;
}

static View new_view(Terms *terms, const Term *array, Term *target, Term *offset)
{
    View view = {term_variable(terms, "element", array->type->element), term_index(terms), NULL,
                 target, offset};
    if (target && type_matches(target->type->element, array->type->element))
        view.agrees =
            term_equal(terms, view.element,
                       term_element(terms, target, term_subtract(terms, view.index, offset)));
    return view;
}

/* If the result is `tabulate(n, f(a[j + c]))`, the element at i is needed for `f` of it to be the
 * target's at i - c. So a buffer that is later mapped in place is filled with the preimage. */
static void add_views_through(const Search *search, Views *views, Term *result, Term *target)
{
    const Proposal *proposal = search->proposal;
    Terms *terms = proposal->terms;
    size_t head = search->loop->cutpoint->head;
    Term *j = term_index_of(terms, result), *body = term_open(terms, result, j);
    TermList reads = term_collect(proposal->arena, body, TERM_ELEMENT);
    EACH(read, reads) {
        Term *offset = term_subtract(terms, sum_unwrapped(terms, (*read)->operands[1]), j);
        if ((*read)->operands[0]->type != search->array->type ||
            !is_in_scope(proposal->cut, offset, head))
            continue;
        View view = new_view(terms, search->array, target, offset);
        Term *mapped = term_replace_all(
            terms, body, TERM_LIST(*read, term_length(terms, (*read)->operands[0])),
            TERM_LIST(view.element, term_integer(terms, MAX_SEQUENCE_LENGTH)));
        Term *closed = term_replace_all(
            terms, mapped, TERM_LIST(view.element, j),
            TERM_LIST(term_default(terms, view.element->type), term_integer(terms, 0)));
        if (is_in_scope(proposal->cut, closed, head) && mapped != view.element)
            view.agrees =
                term_replace(terms, term_equal(terms, mapped, term_element(terms, target, j)), j,
                             term_subtract(terms, view.index, offset));
        PUSH(proposal->arena, *views, view);
    }
}

static Views views_of_target(const Search *search)
{
    const Proposal *proposal = search->proposal;
    Terms *terms = proposal->terms;
    Parts results = term_parts(proposal->arena, terms, proposal->cut->result, 0);
    Parts targets = term_parts(proposal->arena, terms, proposal->cut->spec->value, 0);
    Views views = {0};
    for (size_t i = 0; i < targets.count; i++) {
        Term *target = targets.items[i].term;
        if (target->type->kind != TYPE_SEQUENCE)
            continue;
        if (results.items[i].term->op == TERM_TABULATE)
            add_views_through(search, &views, results.items[i].term, target);
        PUSH(proposal->arena, views,
             new_view(terms, search->array, target, term_integer(terms, 0)));
    }
    return views;
}

static Term *end_of_view(Terms *terms, const View *view)
{
    return term_add(terms, term_length(terms, view->target), view->offset);
}

static bool reads_arrays_like(const Search *search)
{
    const Cutpoint *cutpoint = search->loop->cutpoint;
    for (size_t i = cutpoint->head + 1; i <= cutpoint->back; i++) {
        const Item *item = &search->proposal->cut->items.items[i];
        for (size_t j = 0; item->kind == ITEM_BACK && j < item->cutpoint->own; j++) {
            TermList reads =
                term_collect(search->proposal->arena, item->cutpoint->next.items[j], TERM_ELEMENT);
            EACH(read, reads)
                if ((*read)->operands[0]->type == search->array->type &&
                    !(*read)->operands[0]->is_value)
                    return true;
        }
    }
    return false;
}

/* A loop that reads the array, as `bits[i] |= bit` does, may rely on its being as it was on entry
 * outside the region. */
static void propose_frames(const Search *search, Term *entry)
{
    const Proposal *proposal = search->proposal;
    Terms *terms = proposal->terms;
    Term *at = term_index(terms), *length = term_length(terms, search->array);
    Term *same =
        term_equal(terms, term_element(terms, search->array, at), term_element(terms, entry, at));
    add_candidate(proposal, search->loop, term_equal(terms, length, term_length(terms, entry)));
    EACH(region, search->loop->regions) {
        if (region->array != search->array || !reads_arrays_like(search))
            continue;
        add_candidate(proposal, search->loop, term_forall(terms, region->high, length, at, same));
        add_candidate(proposal, search->loop,
                      term_forall(terms, term_integer(terms, 0), region->low, at, same));
    }
}

/* An array of Booleans may tell which elements of another have been written. */
static void find_marks(Search *search)
{
    Terms *terms = search->proposal->terms;
    View view = new_view(terms, search->array, NULL, term_integer(terms, 0));
    Term *end = view.offset;
    view.agrees = view.element;
    EACH(region, search->loop->regions)
        end = term_max(terms, end, region->high);
    EACH(feature, search->ends)
        if ((*feature)->op == TERM_VARIABLE && !search->loop->regions.count)
            end = term_max(terms, end, term_offset(terms, *feature, 1));
    Term *beyond = term_min(terms, term_offset(terms, end, 2), term_length(terms, search->array));
    size_t ends = search->ends.count;
    read_rows(search, &view, beyond);
    Region region = {search->array, .index = view.index, .agrees = agrees_at(search, &view)};
    for (size_t i = 0; i < MOST_REGIONS && take_best(search, &region); i++)
        add_candidate(search->proposal, search->loop,
                      term_forall(terms, region.low, region.high, region.index, region.agrees));
    search->ends.count = ends;
}

void propose_regions(const Proposal *proposal, Candidates *loop)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    Search search = search_for(proposal, loop, features_at(proposal, loop));
    for (size_t i = 0; i < cutpoint->own; i++) {
        search.array = cutpoint->variables.items[i];
        if (search.array->type->kind != TYPE_SEQUENCE)
            continue;
        Views views = views_of_target(&search);
        const Term *done = NULL;
        EACH(view, views)
            if (view->agrees && view->target != done &&
                find_regions(&search, view, end_of_view(proposal->terms, view), true))
                done = view->target;
        propose_frames(&search, cutpoint->entry.items[i]);
    }
    for (size_t i = 0; i < cutpoint->own; i++) {
        search.array = cutpoint->variables.items[i];
        if (search.array->type->kind == TYPE_SEQUENCE &&
            search.array->type->element->kind == TYPE_BOOL)
            find_marks(&search);
    }
}

/* A generator of commands and their validator may each keep a model of the same stack. */
void propose_ghost_regions(const Proposal *proposal, Candidates *loop)
{
    Terms *terms = proposal->terms;
    TermList variables = loop->cutpoint->variables;
    for (size_t i = loop->cutpoint->own; i < variables.count; i++) {
        if (variables.items[i]->type->kind != TYPE_SEQUENCE)
            continue;
        Search search = search_for(proposal, loop, features_at(proposal, loop));
        for (size_t j = 0; j < loop->cutpoint->own; j++) {
            search.array = variables.items[j];
            if (search.array->type->kind != TYPE_SEQUENCE)
                continue;
            View view = new_view(terms, search.array, variables.items[i], term_integer(terms, 0));
            if (view.agrees)
                find_regions(&search, &view, end_of_view(terms, &view), false);
        }
    }
}
