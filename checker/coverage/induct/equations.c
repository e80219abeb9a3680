/* Linear equations that hold at every visit. In
 *
 *     for (left = gamut_range(src, 0, 9); left > 0; left--)
 *         out[size++] = draw();
 *
 * they are `size + left == n`, where n is the first draw, and `n == length(target)`. Each feature
 * is solved for in terms of the earlier ones, by Gaussian elimination modulo a prime.
 */
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { LARGEST_DENOMINATOR = 64, LARGEST_FACTOR = 1 << 14, SPARE_ROWS = 8, MOST_COLUMNS = 128 };

static const uint64_t prime = 0x7fffffff;

/* A combination of columns, and its value in each row. It is 1 at `pivot`, where the later ones
 * are 0. */
typedef struct Reduced {
    uint64_t *values;
    uint64_t factors[MOST_COLUMNS];
    size_t pivot;
} Reduced;

typedef struct Basis {
    const Proposal *proposal;
    Candidates *loop;
    const Wide *is_row; /* which visits count; NULL for all */
    TermList columns;   /* independent; the first is the constant 1 */
    VECTOR(Reduced) reduced;
} Basis;

static uint64_t inverse(uint64_t a)
{
    uint64_t result = 1;
    for (uint64_t exponent = prime - 2; exponent; exponent >>= 1, a = a * a % prime)
        result = exponent & 1 ? result * a % prime : result;
    return result;
}

static Wide nearest_zero(uint64_t residue)
{
    return residue > prime / 2 ? (Wide)residue - (Wide)prime : (Wide)residue;
}

static Reduced reduce(const Basis *basis, const Wide *column)
{
    size_t rows = basis->loop->visits.count;
    Reduced own = {NEW_ARRAY(basis->proposal->arena, uint64_t, rows + 1), {0}, 0};
    for (size_t i = 0; i < rows; i++)
        own.values[i] =
            !basis->is_row || basis->is_row[i] ? (uint64_t)wide_modulo(column[i], (Wide)prime) : 0;
    own.factors[basis->columns.count] = 1;
    EACH(other, basis->reduced) {
        uint64_t times = prime - own.values[other->pivot];
        for (size_t i = 0; i < rows; i++)
            own.values[i] = (own.values[i] + times * other->values[i]) % prime;
        for (size_t i = 0; i < basis->columns.count; i++)
            own.factors[i] = (own.factors[i] + times * other->factors[i]) % prime;
    }
    while (own.pivot < rows && !own.values[own.pivot])
        own.pivot++;
    return own;
}

/* `sum == c`, if the sum has the same value c in each row; or NULL. */
static Term *constant_equation(const Basis *basis, Term *sum)
{
    const Wide *column = column_of(basis->proposal, basis->loop, sum), *first = NULL;
    for (size_t i = 0; column && i < basis->loop->visits.count; i++) {
        if (basis->is_row && !basis->is_row[i])
            continue;
        first = first ? first : &column[i];
        if (column[i] != *first)
            return NULL;
    }
    Terms *terms = basis->proposal->terms;
    return first ? term_equal(terms, sum, term_integer(terms, *first)) : NULL;
}

/* The equation with small integer factors that a vanishing combination stands for, or NULL. */
static Term *equation_of(const Basis *basis, const Reduced *zero, Term *feature)
{
    Terms *terms = basis->proposal->terms;
    for (uint64_t times = 1; times <= LARGEST_DENOMINATOR; times++) {
        size_t small = 1;
        while (small < basis->columns.count &&
               wide_abs(nearest_zero(zero->factors[small] * times % prime)) <= LARGEST_FACTOR)
            small++;
        if (small < basis->columns.count)
            continue;
        Term *sum = term_scale(terms, (Wide)times, feature);
        for (size_t i = 1; i < basis->columns.count; i++)
            sum = term_add(terms, sum,
                           term_scale(terms, nearest_zero(zero->factors[i] * times % prime),
                                      basis->columns.items[i]));
        return constant_equation(basis, sum);
    }
    return NULL;
}

/* The equation that gives `feature` by the columns so far. Or else NULL, and it becomes one. */
static Term *solve_or_extend(Basis *basis, Term *feature)
{
    const Wide *column = column_of(basis->proposal, basis->loop, feature);
    size_t rows = basis->loop->visits.count;
    if (!column || basis->columns.count + 1 >= MOST_COLUMNS)
        return NULL;
    Reduced own = reduce(basis, column);
    if (own.pivot == rows)
        return equation_of(basis, &own, feature);
    uint64_t scale = inverse(own.values[own.pivot]);
    for (size_t i = 0; i < rows; i++)
        own.values[i] = own.values[i] * scale % prime;
    for (size_t i = 0; i <= basis->columns.count; i++)
        own.factors[i] = own.factors[i] * scale % prime;
    PUSH(basis->proposal->arena, basis->columns, feature);
    PUSH(basis->proposal->arena, basis->reduced, own);
    return NULL;
}

/* An element of the target near the end of a region may be what the loop carries: the last one
 * written, or one that has been drawn and is still to be written. */
static void solve_for_element(const Basis *all, Term *target, Term *index)
{
    const Proposal *proposal = all->proposal;
    Terms *terms = proposal->terms;
    Term *exists = term_and(terms, term_at_most(terms, term_integer(terms, 0), index),
                            term_less(terms, index, term_length(terms, target)));
    Basis basis = {proposal, all->loop, column_of(proposal, all->loop, exists), .columns = {0}};
    size_t rows = 0;
    for (size_t i = 0; basis.is_row && i < all->loop->visits.count; i++)
        rows += basis.is_row[i] != 0;
    if (rows < all->columns.count + SPARE_ROWS)
        return;
    EACH(column, all->columns)
        solve_or_extend(&basis, *column);
    Parts parts = term_parts(proposal->arena, terms, term_element(terms, target, index), 0);
    EACH(part, parts) {
        Basis copy = basis;
        copy.columns = VECTOR_COPY(proposal->arena, basis.columns);
        copy.reduced = VECTOR_COPY(proposal->arena, basis.reduced);
        Term *equation =
            part->term->type->kind == TYPE_INTEGER ? solve_or_extend(&copy, part->term) : NULL;
        if (equation && !is_in_scope(proposal->cut, equation, 0))
            add_doubtful(proposal, all->loop, term_implies(terms, exists, equation));
    }
}

static void solve_for_elements(const Basis *basis, const Region *region)
{
    Terms *terms = basis->proposal->terms;
    bool descends = is_in_scope(basis->proposal->cut, region->high, basis->loop->cutpoint->head);
    Term *cursor = term_subtract(terms, descends ? region->low : region->high, region->offset);
    for (Wide distance = -2; distance < 2; distance++)
        solve_for_element(basis, region->target, term_offset(terms, cursor, distance));
    solve_for_element(basis, region->target, term_integer(terms, 0));
    solve_for_element(basis, region->target,
                      term_offset(terms, term_length(terms, region->target), -1));
}

/* What ties the run to the target is an aim. What holds of the run alone is bound to follow, unless
 * it holds only because the runs with other values were left out. */
void propose_equations(const Proposal *proposal, Candidates *loop, Features features)
{
    Basis basis = {proposal, loop, NULL, .columns = {0}};
    solve_or_extend(&basis, term_integer(proposal->terms, 1));
    for (size_t i = 0; i < features.all.count; i++) {
        Term *equation = solve_or_extend(&basis, features.all.items[i]);
        if (!equation || is_in_scope(proposal->cut, equation, 0))
            continue;
        bool is_chosen = proposal->has_unnamed_runs && i < features.own && !loop->cutpoint->outer &&
                         features.all.items[i]->op != TERM_IF;
        if (i >= features.ghosts || is_chosen)
            add_doubtful(proposal, loop, equation);
        else
            (i >= features.target ? add_aim : add_candidate)(proposal, loop, equation);
    }
    EACH(region, loop->regions)
        if (region->target)
            solve_for_elements(&basis, region);
}
