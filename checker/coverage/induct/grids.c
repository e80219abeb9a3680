/* Regions in two dimensions. At the inner loop of
 *
 *     for (r = 0; r < n; r++)
 *         for (c = r; c < n; c++)
 *             m[r][c] = m[c][r] = draw();
 *
 * the cells (a, b) agree with the target where a < r, where b < r, and on the part of row r and of
 * column r that lies before c. Such rectangles and triangles are chosen greedily, as spans are.
 */
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_BLOCKS = 6, MOST_CELLS = 16000, LONGEST_SIDE = 80, MOST_ENDS = 14 };

typedef enum Cell { CELL_WRONG, CELL_AGREES, CELL_TAKEN } Cell;

/* The matrix at one visit. */
typedef struct Sheet {
    Wide height, width;
    unsigned char *cells;
} Sheet;

/* `term`, or `row + term` for the side of a triangle. */
typedef struct End {
    Term *term;
    bool follows_row;
    const Wide *column;
} End;

/* The rows from `top` up to `bottom`, and in each the cells from `left` up to `right`. */
typedef struct Block {
    End top, bottom, left, right;
} Block;

typedef struct Survey {
    const Proposal *proposal;
    Candidates *loop;
    Grid grid;
    Term *a, *b, *agrees;
    VECTOR(Sheet) sheets;
    VECTOR(End) ends;
} Survey;

static Term *cell_of(Terms *terms, const Grid *grid, Term *matrix, Term *a, Term *b)
{
    return grid->width ? term_element(terms, matrix,
                                      term_add(terms, term_multiply(terms, a, grid->width), b))
                       : term_element(terms, term_element(terms, matrix, a), b);
}

static Wide number_at(const Survey *survey, const Visit *visit, Term *term)
{
    const Term *value = value_at(survey->proposal, visit, term);
    return value ? wide_min(wide_max(value->min, 0), LONGEST_SIDE) : 0;
}

static bool is_in_region(const Survey *survey, size_t row, Wide index)
{
    const Proposal *proposal = survey->proposal;
    EACH(region, survey->loop->regions)
        if (region->view.array == survey->grid.array &&
            column_of(proposal, &survey->loop->table, region->low)[row] <= index &&
            index < column_of(proposal, &survey->loop->table, region->high)[row])
            return true;
    return false;
}

static Sheet read_sheet(const Survey *survey, size_t row)
{
    const Proposal *proposal = survey->proposal;
    Terms *terms = proposal->terms;
    const Grid *grid = &survey->grid;
    Visit visit = {.values = map_copy(arena_new(), &survey->loop->table.visits.items[row]->values)};
    Term *length = term_length(terms, grid->target);
    Term *width =
        grid->width ? grid->width
                    : term_length(terms, term_element(terms, grid->target, term_integer(terms, 0)));
    Sheet sheet = {
        number_at(survey, &visit, grid->width ? term_quotient(terms, length, width) : length),
        number_at(survey, &visit, width), NULL};
    sheet.cells =
        NEW_ARRAY(proposal->arena, unsigned char, (size_t)(sheet.height * sheet.width) + 1);
    for (Wide i = 0; i < sheet.height * sheet.width; i++) {
        map_put(&visit.values, survey->a, term_integer(terms, i / sheet.width));
        map_put(&visit.values, survey->b, term_integer(terms, i % sheet.width));
        const Term *agrees = value_at(proposal, &visit, survey->agrees);
        if (agrees && term_is_true(agrees))
            sheet.cells[i] = is_in_region(survey, row, grid->width ? i : i / sheet.width)
                                 ? CELL_TAKEN
                                 : CELL_AGREES;
    }
    arena_free(visit.values.arena);
    return sheet;
}

/* The number of cells that the block adds, or 0 if one does not agree. If `takes`, it takes them.
 */
static size_t gain_of(const Survey *survey, const Block *block, bool takes)
{
    size_t gain = 0;
    for (size_t i = 0; i < survey->sheets.count; i++) {
        const Sheet *sheet = &survey->sheets.items[i];
        for (Wide a = block->top.column[i]; a < block->bottom.column[i]; a++) {
            Wide left = block->left.column[i] + (block->left.follows_row ? a : 0);
            Wide right = block->right.column[i] + (block->right.follows_row ? a : 0);
            if (a > LONGEST_SIDE ||
                (left < right && (a < 0 || a >= sheet->height || left < 0 || right > sheet->width)))
                return 0;
            for (Wide b = left; b < right; b++) {
                unsigned char *cell = &sheet->cells[a * sheet->width + b];
                if (*cell == CELL_WRONG)
                    return 0;
                gain += *cell == CELL_AGREES;
                *cell = takes ? CELL_TAKEN : *cell;
            }
        }
    }
    return gain;
}

static bool take_best(const Survey *survey, Block *best)
{
    size_t most = survey->sheets.count / 8, count = survey->ends.count;
    bool is_found = false;
    for (size_t i = 0; i < count * count * count * count; i++) {
        const End *ends = survey->ends.items;
        Block block = {ends[i / count / count / count], ends[i / count / count % count],
                       ends[i / count % count], ends[i % count]};
        if (block.top.follows_row || block.bottom.follows_row ||
            block.top.term == block.bottom.term)
            continue;
        size_t gain = gain_of(survey, &block, false);
        if (gain > most) {
            most = gain;
            *best = block;
            is_found = true;
        }
    }
    budget_spend(&survey->proposal->checker->budget, (int64_t)(count * count * count * count));
    return is_found && gain_of(survey, best, true);
}

static void add_end(Survey *survey, Term *term, bool follows_row)
{
    const Proposal *proposal = survey->proposal;
    const Wide *column = column_of(proposal, &survey->loop->table, term);
    bool is_new = column && survey->ends.count < MOST_ENDS;
    EACH(end, survey->ends) {
        Wide difference;
        is_new = is_new && !(end->follows_row == follows_row &&
                             columns_differ_by(proposal, &survey->loop->table, term, end->term,
                                               &difference) &&
                             !difference);
    }
    if (is_new)
        PUSH(proposal->arena, survey->ends, (End){term, follows_row, column});
}

static void choose_ends(Survey *survey)
{
    const Proposal *proposal = survey->proposal;
    Terms *terms = proposal->terms;
    const Grid *grid = &survey->grid;
    Term *zero = term_integer(terms, 0);
    add_end(survey, zero, false);
    add_end(survey, zero, true);
    add_end(survey, term_integer(terms, 1), true);
    for (const Cutpoint *at = survey->loop->cutpoint; at; at = at->outer) {
        for (size_t i = 0; i < 2 * at->own; i++) {
            Term *counter = at->variables.items[i / 2];
            if (counter->type->kind == TYPE_INTEGER)
                add_end(survey, term_offset(terms, counter, (Wide)(i % 2)), false);
        }
    }
    const Sheet *first = survey->sheets.items;
    add_end(survey, grid->width ? grid->width : term_integer(terms, first->width), false);
    if (!grid->width)
        add_end(survey, term_integer(terms, first->height), false);
    Features features = features_at(proposal, survey->loop);
    for (size_t i = 0; i < features.own; i++)
        if (features.all.items[i]->op == TERM_VARIABLE)
            add_end(survey, features.all.items[i], false);
}

static Term *side_of(const Survey *survey, End end)
{
    return end.follows_row ? term_add(survey->proposal->terms, survey->a, end.term) : end.term;
}

static void survey_grid(const Proposal *proposal, Candidates *loop, Grid grid)
{
    Terms *terms = proposal->terms;
    Survey survey = {proposal, loop, grid, term_index(terms), .b = term_index(terms)};
    survey.agrees = term_equal(terms, cell_of(terms, &grid, grid.array, survey.a, survey.b),
                               cell_of(terms, &grid, grid.target, survey.a, survey.b));
    for (Wide cells = 0; cells < MOST_CELLS && survey.sheets.count < loop->table.visits.count;) {
        Sheet sheet = read_sheet(&survey, survey.sheets.count);
        PUSH(proposal->arena, survey.sheets, sheet);
        cells += sheet.height * sheet.width;
    }
    if (!survey.sheets.count)
        return;
    choose_ends(&survey);
    Block block;
    size_t count = 0;
    for (; count < MOST_BLOCKS && take_best(&survey, &block); count++) {
        Term *row = term_forall(terms, side_of(&survey, block.left), side_of(&survey, block.right),
                                survey.b, survey.agrees);
        bool is_one_row = term_offset(terms, block.top.term, 1) == block.bottom.term;
        propose_fact(proposal, loop,
                     is_one_row
                         ? term_replace(terms, row, survey.a, block.top.term)
                         : term_forall(terms, block.top.term, block.bottom.term, survey.a, row));
    }
    if (count)
        PUSH(proposal->arena, loop->grids, grid);
}

/* The w of a store at `r * w + c` in the nest of loops, or NULL. */
static Term *width_of_rows(const Proposal *proposal, const Cutpoint *cutpoint, const Term *array)
{
    const Cut *cut = proposal->cut;
    while (cutpoint->outer)
        cutpoint = cutpoint->outer;
    for (size_t i = cutpoint->number + 1;
         i < cut->cutpoints.count && cut->cutpoints.items[i]->outer; i++) {
        TermList stores = first_stores(proposal, cut->cutpoints.items[i]);
        EACH(store, stores) {
            Term *index = sum_unwrapped(proposal->terms, (*store)->operands[1]);
            for (size_t j = 0; (*store)->type == array->type && j < sum_count(index); j++) {
                Summand summand = sum_at(index, j);
                for (size_t k = 0; summand.atom->op == TERM_MULTIPLY && k < 2; k++)
                    if (is_in_scope(cut, summand.atom->operands[k], cutpoint->head))
                        return summand.atom->operands[k];
                if (summand.factor > 2 && sum_count(index) == 2)
                    return term_integer(proposal->terms, summand.factor);
            }
        }
    }
    return NULL;
}

void propose_grids(const Proposal *proposal, Candidates *loop)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    Parts parts = term_parts(proposal->arena, proposal->terms, proposal->cut->target, 0);
    for (size_t i = 0; i < cutpoint->own; i++) {
        Term *array = cutpoint->variables.items[i];
        EACH(part, parts) {
            if (array->type->kind != TYPE_SEQUENCE || !type_matches(array->type, part->term->type))
                continue;
            bool has_rows = array->type->element->kind == TYPE_SEQUENCE;
            Term *width = has_rows ? NULL : width_of_rows(proposal, cutpoint, array);
            if (has_rows || width)
                survey_grid(proposal, loop, (Grid){array, part->term, width});
        }
    }
}
