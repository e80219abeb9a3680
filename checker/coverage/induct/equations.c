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

enum {
    LARGEST_DENOMINATOR = 64,
    LARGEST_FACTOR = 1 << 14,
    SPARE_ROWS = 8,
    MOST_COLUMNS = 64,
    MOST_CONDITIONS = 8
};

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
    Table *table;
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
    size_t rows = basis->table->visits.count;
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
    const Wide *column = column_of(basis->proposal, basis->table, sum), *first = NULL;
    for (size_t i = 0; column && i < basis->table->visits.count; i++) {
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
    const Wide *column = column_of(basis->proposal, basis->table, feature);
    size_t rows = basis->table->visits.count;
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

/* A combination that vanishes on few more rows than it has columns says little. */
TermList solve_features(const Proposal *proposal, Table *table, TermList features, Term *where)
{
    Basis basis = {proposal, table, column_of(proposal, table, where), .columns = {0}};
    TermList equations = VECTOR_COPY(proposal->arena, features);
    size_t rows = 0;
    for (size_t i = 0; basis.is_row && i < table->visits.count; i++)
        rows += basis.is_row[i] != 0;
    solve_or_extend(&basis, term_integer(proposal->terms, 1));
    EACH(feature, equations) {
        bool has_rows = rows >= basis.columns.count + (term_is_true(where) ? 1 : SPARE_ROWS);
        *feature = has_rows ? solve_or_extend(&basis, *feature) : NULL;
    }
    return equations;
}

/* The equations that give each of `more` by `independent` alone. */
static TermList solve_each(const Proposal *proposal, Table *table, TermList independent,
                           TermList more, Term *where)
{
    TermList equations = {0}, features = VECTOR_COPY(proposal->arena, independent);
    PUSH(proposal->arena, features, NULL);
    EACH(feature, more) {
        features.items[independent.count] = *feature;
        Term *equation = solve_features(proposal, table, features, where).items[independent.count];
        if (equation && !is_in_scope(proposal->cut, equation, 0))
            PUSH(proposal->arena, equations, equation);
    }
    return equations;
}

/* An element of the target may be what the loop carries: the last one written, or one that has been
 * drawn and is still to be written. Only the second kind needs to be aimed at, and not if it
 * is a constant, which may be the chance of short runs. */
static void solve_for_element(const Proposal *proposal, Candidates *loop, TermList independent,
                              Term *target, Term *index, bool is_written)
{
    Terms *terms = proposal->terms;
    Term *exists = term_and(terms, term_at_most(terms, term_integer(terms, 0), index),
                            term_less(terms, index, term_length(terms, target)));
    TermList parts = {0};
    add_integers(proposal, &parts, term_element(terms, target, index));
    TermList equations = solve_each(proposal, &loop->table, independent, parts, exists);
    EACH(equation, equations) {
        if ((*equation)->op != TERM_EQUAL)
            continue;
        bool is_constant =
            (*equation)->operands[1]->is_value && sum_count((*equation)->operands[0]) == 1;
        (is_written || is_constant ? propose_fact : propose_aim)(
            proposal, loop, term_implies(terms, exists, *equation));
    }
}

static void solve_for_elements(const Proposal *proposal, Candidates *loop, TermList independent,
                               const Region *region)
{
    Terms *terms = proposal->terms;
    Term *target = region->view.target, *cursor = cursor_of_region(proposal, loop, region);
    Wide direction = region_ascends(proposal, loop, region) ? 1 : -1;
    if (!cursor || type_has_sequence(target->type->element))
        return;
    for (Wide distance = -2; distance < 2; distance++)
        solve_for_element(proposal, loop, independent, target,
                          term_offset(terms, cursor, distance * direction), distance < 0);

    Term *index = term_index(terms);
    Parts results = term_parts(proposal->arena, terms, proposal->cut->result, 0);
    TermList places = {0};
    EACH(result, results)
        if (result->term->type == target->type && !places.count)
            places = places_in(proposal, read_through(terms, result->term, index), index);
    term_list_add(proposal->arena, &places, term_integer(terms, 0));
    PUSH(proposal->arena, places, term_offset(terms, term_length(terms, target), -1));
    EACH(place, places)
        if (is_in_scope(proposal->cut, *place, loop->cutpoint->head))
            solve_for_element(proposal, loop, independent, target, *place, false);
}

typedef struct Conditions {
    const Proposal *proposal;
    const Cutpoint *cutpoint;
    TermList found;
} Conditions;

static bool gather_conditions(Term *term, void *context)
{
    Conditions *conditions = context;
    const Cut *cut = conditions->proposal->cut;
    bool is_atom = term->op == TERM_VARIABLE || term->op == TERM_AT_MOST || term->op == TERM_EQUAL;
    if (!is_atom || term->type->kind != TYPE_BOOL || term->level || term->open_level ||
        !is_in_scope(cut, term, conditions->cutpoint->head + 1))
        return !term->is_value;
    if (!is_in_scope(cut, term, 0) && !term_collect(cut->arena, term, TERM_ELEMENT).count)
        term_list_add(cut->arena, &conditions->found, term);
    return false;
}

/* The tests that the loop makes of its state. */
static TermList conditions_of(const Proposal *proposal, const Cutpoint *cutpoint)
{
    Conditions conditions = {proposal, cutpoint, {0}};
    for (size_t i = cutpoint->head + 1; i <= cutpoint->back; i++) {
        const Item *item = &proposal->cut->items.items[i];
        term_walk(item->guard, gather_conditions, &conditions);
        if (item->cutpoint)
            EACH(value, item->kind == ITEM_BACK ? item->cutpoint->next : item->cutpoint->entry)
                term_walk(*value, gather_conditions, &conditions);
    }
    return conditions.found;
}

/* After `if (field > 0) put(',');` the parser's count of fields is `field`, but before it, 1. */
static void solve_by_cases(const Proposal *proposal, Candidates *loop, TermList independent)
{
    Terms *terms = proposal->terms;
    const Cutpoint *cutpoint = loop->cutpoint;
    TermList tests = conditions_of(proposal, cutpoint), cases = {0};
    PUSH(proposal->arena, cases,
         term_less(terms, loop->rank, on_entry(proposal, cutpoint, loop->rank)));
    EACH(test, tests) {
        Wide difference;
        bool is_new =
            cases.count < MOST_CONDITIONS &&
            !columns_differ_by(proposal, &loop->table, *test, term_bool(terms, true), &difference);
        EACH(other, cases)
            is_new = is_new &&
                     !columns_differ_by(proposal, &loop->table, *test, *other, &difference) &&
                     !columns_differ_by(proposal, &loop->table, term_not(terms, *test), *other,
                                        &difference);
        if (is_new)
            PUSH(proposal->arena, cases, *test);
    }
    for (size_t i = 0; i < 2 * cases.count; i++) {
        Term *where = i % 2 ? term_not(terms, cases.items[i / 2]) : cases.items[i / 2];
        TermList equations = solve_features(proposal, &loop->table, independent, where);
        EACH(equation, equations) {
            TermList atoms =
                *equation ? term_collect(proposal->arena, *equation, TERM_VARIABLE) : (TermList){0};
            bool is_own_test =
                *equation && where->op != TERM_VARIABLE &&
                atoms.count == term_collect(proposal->arena, where, TERM_VARIABLE).count;
            EACH(atom, atoms)
                is_own_test &= term_mentions(where, *atom);
            if (*equation && !is_own_test && !is_in_scope(proposal->cut, *equation, 0))
                propose_fact(proposal, loop, term_implies(terms, where, *equation));
        }
    }
}

static bool ends_by_draw(const Proposal *proposal, const Cutpoint *cutpoint, Term *equation)
{
    TermList variables =
        term_collect(proposal->arena, goes_round(proposal->cut, cutpoint), TERM_VARIABLE);
    EACH(variable, variables)
        if (term_mentions(equation, *variable) && is_steered(proposal, cutpoint, *variable))
            return true;
    return false;
}

/* What ties the run to the target is an aim. What holds of the run alone is bound to follow, and so
 * is what ties it to the spec's loop, unless a draw has a say in it. */
void propose_equations(const Proposal *proposal, Candidates *loop, Features features)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    Term *always = term_bool(proposal->terms, true);
    TermList equations = solve_features(proposal, &loop->table, features.all, always);
    TermList independent = {0};
    bool knows_end = false;
    for (size_t i = 0; i < equations.count; i++) {
        Term *equation = equations.items[i];
        if (!equation)
            PUSH(proposal->arena, independent, features.all.items[i]);
        if (!equation || is_in_scope(proposal->cut, equation, 0))
            continue;
        bool is_aim = i >= features.target &&
                      (i < features.ghosts || is_steered(proposal, cutpoint, equation));
        (is_aim ? propose_aim : propose_fact)(proposal, loop, equation);
        knows_end |= is_aim && ends_by_draw(proposal, cutpoint, equation);
    }
    if (loop->stop && !knows_end) {
        equations = solve_each(proposal, &loop->table, independent, TERM_LIST(loop->stop), always);
        knows_end = !equations.count || !ends_by_draw(proposal, cutpoint, equations.items[0]);
        if (!knows_end)
            propose_aim(proposal, loop, equations.items[0]);
    }
    loop->stop = knows_end ? NULL : loop->stop;
    EACH(region, loop->regions)
        solve_for_elements(proposal, loop, independent, region);
    solve_by_cases(proposal, loop, independent);
}
