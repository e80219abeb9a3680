/* Inequalities such as `needed - taken <= n - i`. One is proposed if it is a facet of the samples'
 * convex hull: if it holds at each visit, and is tight at enough of them to fix its hyperplane. */
#include <math.h>

#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { WIDEST = 4, MOST_FEATURES = 14, MOST_FACETS = 32, NEAR = 2, NEAR_IN_PAIR = 8 };

typedef struct Hull {
    const Proposal *proposal;
    TermList features; /* those that move come first */
    size_t moving;
    const Wide *columns[MOST_FEATURES];
    VECTOR(size_t) rows;
    Term *where;
    TermList facets;
    VECTOR(uint64_t) hashes; /* of each facet's slack in each row; they add up as the slacks do */
} Hull;

/* A sum of features, each with its sign. */
typedef struct Direction {
    size_t count;
    size_t features[WIDEST];
    unsigned negated;
} Direction;

static Wide height_at(const Hull *hull, const Direction *direction, size_t row)
{
    Wide height = 0;
    for (size_t i = 0; i < direction->count; i++) {
        Wide value = hull->columns[direction->features[i]][row];
        height += direction->negated >> i & 1 ? -value : value;
    }
    return height;
}

/* Whether the rows at this height span a hyperplane, by Gaussian elimination. */
static bool spans_hyperplane(const Hull *hull, const Direction *direction, Wide height)
{
    double basis[WIDEST][WIDEST] = {{0}};
    size_t rank = 0, tight = 0, origin = 0, size = direction->count - 1;
    EACH(row, hull->rows) {
        if (height_at(hull, direction, *row) != height)
            continue;
        origin = tight++ ? origin : *row;
        double vector[WIDEST];
        for (size_t i = 0; i < size; i++) {
            const Wide *column = hull->columns[direction->features[i]];
            vector[i] = (double)(column[*row] - column[origin]);
        }
        for (size_t i = 0; i < size; i++) {
            if (fabs(vector[i]) < 1e-6)
                continue;
            if (basis[i][i] == 0) {
                for (size_t j = i; j < size; j++)
                    basis[i][j] = vector[j];
                rank++;
                break;
            }
            double times = vector[i] / basis[i][i];
            for (size_t j = i; j < size; j++)
                vector[j] -= times * basis[i][j];
        }
    }
    return rank == size && tight >= 3 * size && tight < hull->rows.count;
}

static bool is_natural(const Hull *hull, const Direction *direction, Wide height)
{
    EACH(constant, hull->proposal->constants)
        if (wide_abs(wide_abs(height) - wide_abs((*constant)->min)) <= 1 &&
            direction->count < WIDEST)
            return true;
    return wide_abs(height) <= (direction->count == 2 ? NEAR_IN_PAIR : NEAR);
}

/* False if it is a known facet in other terms, or for a wide one, the sum of two. */
static bool is_new(Hull *hull, const Direction *direction, Wide height)
{
    uint64_t hash = 0;
    EACH(row, hull->rows)
        hash = hash * 0x9e3779b97f4a7c15 + (uint64_t)(height - height_at(hull, direction, *row));
    EACH(a, hull->hashes) {
        if (*a == hash)
            return false;
        for (const uint64_t *b = hull->hashes.items; b <= a && direction->count > 2; b++)
            if (*a + *b == hash)
                return false;
    }
    PUSH(hull->proposal->arena, hull->hashes, hash);
    return true;
}

static void add_facet(Hull *hull, const Direction *direction, Wide height)
{
    Terms *terms = hull->proposal->terms;
    Term *sum = term_integer(terms, 0);
    for (size_t i = 0; i < direction->count; i++)
        sum = term_add(terms, sum,
                       term_scale(terms, direction->negated >> i & 1 ? -1 : 1,
                                  hull->features.items[direction->features[i]]));
    Term *facet =
        term_implies(terms, hull->where, term_at_most(terms, sum, term_integer(terms, height)));
    if (!facet->is_value)
        PUSH(hull->proposal->arena, hull->facets, facet);
}

/* The samples may not have met the true bound of `a - b`, so 0 is tried too. */
static void try_direction(Hull *hull, const Direction *direction)
{
    TermList constants = hull->proposal->constants;
    Wide height = WIDE_MIN;
    Wide highest = direction->count < WIDEST ? constants.items[constants.count - 1]->min : 0;
    EACH(row, hull->rows)
        if ((height = wide_max(height, height_at(hull, direction, *row))) > highest + NEAR_IN_PAIR)
            return;
    bool is_difference = direction->count == 2 && direction->negated % 3;
    if (!is_natural(hull, direction, height))
        return;
    bool is_facet = spans_hyperplane(hull, direction, height);
    if ((is_facet || (is_difference && wide_abs(height) <= 1)) && is_new(hull, direction, height)) {
        add_facet(hull, direction, height);
        if (is_difference && height < 0 && !is_facet)
            add_facet(hull, direction, 0);
    }
}

static void try_directions(Hull *hull, Direction *direction, size_t chosen)
{
    if (chosen == direction->count) {
        for (direction->negated = 0; direction->negated < 1U << chosen; direction->negated++)
            if (hull->facets.count < MOST_FACETS)
                try_direction(hull, direction);
        return;
    }
    size_t end = chosen ? hull->features.count : hull->moving;
    for (size_t i = chosen ? direction->features[chosen - 1] + 1 : 0; i < end; i++) {
        direction->features[chosen] = i;
        try_directions(hull, direction, chosen + 1);
    }
}

/* A feature that is another plus a constant adds nothing. One that moves may be so with one that
 * does not, and is then no longer of interest. */
static void add_features(Hull *hull, Table *table, TermList features, TermList others)
{
    const Proposal *proposal = hull->proposal;
    EACH(feature, features) {
        Wide difference;
        const Wide *column = column_of(proposal, table, *feature);
        bool is_distinct = column && hull->features.count < MOST_FEATURES &&
                           !columns_differ_by(proposal, table, *feature,
                                              term_integer(proposal->terms, 0), &difference);
        for (size_t i = 0; is_distinct && i < hull->features.count + others.count; i++)
            is_distinct = !columns_differ_by(
                proposal, table, *feature,
                i < others.count ? others.items[i] : hull->features.items[i - others.count],
                &difference);
        if (!is_distinct)
            continue;
        hull->columns[hull->features.count] = column;
        PUSH(proposal->arena, hull->features, *feature);
    }
}

TermList find_facets(const Proposal *proposal, Table *table, TermList fixed, TermList moving,
                     Term *where, size_t width)
{
    Hull hull = {proposal, .where = where};
    const Wide *counts = column_of(proposal, table, where);
    for (size_t i = 0; counts && i < table->visits.count; i++)
        if (counts[i])
            PUSH(proposal->arena, hull.rows, i);
    add_features(&hull, table, moving, fixed);
    hull.moving = hull.features.count;
    add_features(&hull, table, fixed, (TermList){0});

    /* Each feature's own bounds are among the parts that a wider facet may be the sum of. */
    for (size_t i = 0; i < 2 * hull.features.count; i++) {
        Direction direction = {1, {i / 2}, i % 2};
        Wide height = WIDE_MIN;
        EACH(row, hull.rows)
            height = wide_max(height, height_at(&hull, &direction, *row));
        is_new(&hull, &direction, height);
    }
    for (Direction direction = {.count = 2}; direction.count <= width && hull.rows.count;
         direction.count++)
        try_directions(&hull, &direction, 0);
    return hull.facets;
}
