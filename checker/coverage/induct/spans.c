/* Finding the ranges of indices at which something holds at every visit. Their ends are chosen
 * among given terms, so as to take in the most elements of the samples. */
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_REGIONS = 3, LONGEST_ROW = 4200, MOST_CELLS = 3000, FEWEST_ROWS = 24, RARE = 12 };

/* One visit's array under a view. */
typedef struct Row {
    size_t length;
    unsigned *wrong; /* before each index, the number of elements that do not agree */
    unsigned *taken; /* likewise of those that are in a region */
} Row;
typedef VECTOR(Row) Rows;

/* The first elements of an array's value, which may be a chain of stores over a rule. Those of a
 * caller's buffer that have not been written are NULL. */
static Term **elements_of(const Proposal *proposal, const Visit *visit, Term *array, size_t length,
                          Arena *arena)
{
    Terms *terms = proposal->terms;
    Term **elements = NEW_ARRAY(arena, Term *, length + 1);
    for (array = value_at(proposal, visit, array); array && array->op == TERM_STORE;
         array = array->operands[0]) {
        Wide index = array->operands[1]->min;
        if (index < (Wide)length && !elements[(size_t)index])
            elements[(size_t)index] = array->operands[2];
    }
    if (!array || (array->op == TERM_TABULATE && array->operands[1]->is_value &&
                   term_is_constant(array->operands[0], MAX_SEQUENCE_LENGTH)))
        return elements;
    for (size_t i = 0; i < length && (Wide)i < term_length(terms, array)->max; i++)
        if (!elements[i])
            elements[i] =
                value_at(proposal, visit, term_element(terms, array, term_integer(terms, (Wide)i)));
    return elements;
}

static Row read_row(const Proposal *proposal, const Visit *visit, const View *view, Term *limit)
{
    const Term *end = value_at(proposal, visit, limit);
    size_t length = end ? (size_t)wide_min(wide_max(end->min, 0), LONGEST_ROW) : 0;
    Row row = {length, NEW_ARRAY(proposal->arena, unsigned, length + 1),
               NEW_ARRAY(proposal->arena, unsigned, length + 1)};
    Visit scratch = {.values = map_copy(arena_new(), &visit->values)};
    Term **elements = view->array
                          ? elements_of(proposal, visit, view->array, length, scratch.values.arena)
                          : NULL;
    for (size_t i = 0; i < length; i++) {
        map_put(&scratch.values, view->index, term_integer(proposal->terms, (Wide)i));
        if (elements && elements[i])
            map_put(&scratch.values, view->element, elements[i]);
        const Term *agrees =
            !elements || elements[i] ? value_at(proposal, &scratch, view->agrees) : NULL;
        row.wrong[i + 1] = row.wrong[i] + !(agrees && term_is_true(agrees));
    }
    arena_free(scratch.values.arena);
    return row;
}

/* The number of elements that [low, high) adds to the regions, or 0 if some does not agree. */
static size_t gain_of(Rows rows, const Wide *low, const Wide *high)
{
    size_t gain = 0, gaining = 0;
    for (size_t i = 0; i < rows.count; i++) {
        const Row *row = &rows.items[i];
        if (low[i] >= high[i])
            continue;
        if (low[i] < 0 || high[i] > (Wide)row->length || row->wrong[high[i]] != row->wrong[low[i]])
            return 0;
        size_t more = (size_t)(high[i] - low[i]) - (row->taken[high[i]] - row->taken[low[i]]);
        gain += more;
        gaining += more > 0;
    }
    return gaining * RARE > rows.count ? gain : 0;
}

static void take(Rows rows, const Wide *low, const Wide *high)
{
    for (size_t i = 0; i < rows.count; i++) {
        Row *row = &rows.items[i];
        for (unsigned at = 0, before = 0; at < row->length; at++) {
            bool is_taken = row->taken[at + 1] > before || (low[i] <= at && at < high[i]);
            before = row->taken[at + 1];
            row->taken[at + 1] = row->taken[at] + is_taken;
        }
    }
}

/* Of ends that do equally well the first is taken. */
static bool take_best(const Proposal *proposal, Table *table, Rows rows, TermList ends,
                      Region *region)
{
    size_t best = 0;
    EACH(low, ends) {
        const Wide *lows = column_of(proposal, table, *low);
        EACH(high, ends) {
            const Wide *highs = column_of(proposal, table, *high);
            size_t gain = lows && highs ? gain_of(rows, lows, highs) : 0;
            if (gain <= best)
                continue;
            best = gain;
            region->low = *low;
            region->high = *high;
        }
    }
    if (best)
        take(rows, column_of(proposal, table, region->low),
             column_of(proposal, table, region->high));
    return best > 0;
}

Regions find_regions(const Proposal *proposal, Table *table, View view, TermList ends, Term *limit)
{
    Rows rows = {0};
    size_t most = view.agrees->level ? MOST_CELLS / 4 : MOST_CELLS;
    for (size_t cells = 0; rows.count < table->visits.count &&
                           (cells < most || (rows.count < FEWEST_ROWS && cells < 8 * most));) {
        PUSH(proposal->arena, rows,
             read_row(proposal, table->visits.items[rows.count], &view, limit));
        cells += rows.items[rows.count - 1].length;
    }
    Regions regions = {0};
    for (Region region = {.view = view};
         regions.count < MOST_REGIONS && take_best(proposal, table, rows, ends, &region);)
        PUSH(proposal->arena, regions, region);
    return regions;
}

Term *agrees_at(Terms *terms, const View *view, Term *array, Term *index)
{
    Term *agrees = term_replace(terms, view->agrees, view->index, index);
    return array ? term_replace(terms, agrees, view->element, read_through(terms, array, index))
                 : agrees;
}

Term *region_holds(Terms *terms, const Region *region)
{
    const View *view = &region->view;
    return term_forall(terms, region->low, region->high, view->index,
                       agrees_at(terms, view, view->array, view->index));
}
