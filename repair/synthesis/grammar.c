#include "repair/synthesis/grammar.h"

#include "base/text.h"
#include "repair/synthesis/expression.h"

enum { MOST_CONSTANTS = 24, MOST_TUPLES = 64 };

typedef struct Pool {
    Search *search;
    Expressions found;
    Map seen;
} Pool;

static Pool pool_new(Search *search)
{
    return (Pool){.search = search, .seen = {.arena = search->arena}};
}

static bool uses_any(const Expression *expression, Strings names)
{
    EACH(operand, expression->operands)
        if (uses_any(*operand, names))
            return true;
    if (expression->kind == EXPRESSION_OPERATION)
        return strings_contain(names, operation_symbol(expression->operation));
    return expression->kind == EXPRESSION_CONSTRUCT &&
           strings_contain(names, expression->constructor->name);
}

static void offer(Pool *pool, Expression *expression)
{
    if (term_is_false(expression->defined) || map_get(&pool->seen, expression->meaning) ||
        uses_any(expression, pool->search->options->withheld))
        return;
    map_put(&pool->seen, expression->meaning, expression);
    PUSH(pool->search->arena, pool->found, expression);
    pool->search->enumerated++;
}

static Expressions pool_finish(Pool *pool)
{
    expressions_sort(pool->found);
    return pool->found;
}

static void add_fields(Search *search, Expressions *atoms, Expression *whole, bool is_wrapped)
{
    EACH(constructor, whole->type->constructors)
        EACH(field, (*constructor)->fields) {
            Expression *part = expression_field(search->terms, *field, whole);
            part->cost -= is_wrapped;
            if (!is_wrapped && constructor_is_wrapper(*constructor))
                add_fields(search, atoms, part, true);
            else
                PUSH(search->arena, *atoms, part);
        }
}

/* The names, and the fields of those that the old code has bound. */
static Expressions with_fields(Search *search, Expressions names)
{
    Expressions atoms = VECTOR_COPY(search->arena, names);
    EACH(name, names)
        if ((*name)->kind == EXPRESSION_NAME)
            add_fields(search, &atoms, *name, false);
    return atoms;
}

static Expressions of_type(Search *search, Expressions expressions, const Type *type)
{
    Expressions chosen = {0};
    EACH(expression, expressions)
        if (types_mix((*expression)->type, type))
            PUSH(search->arena, chosen, *expression);
    return chosen;
}

typedef VECTOR(Expressions) Tuples;

/* Each of `tuples`, extended by each of `choices`. */
static Tuples extend(Search *search, Tuples tuples, Expressions choices)
{
    Tuples longer = {0};
    EACH(tuple, tuples)
        EACH(choice, choices) {
            if (longer.count == MOST_TUPLES)
                return longer;
            Expressions copy = VECTOR_COPY(search->arena, *tuple);
            PUSH(search->arena, copy, *choice);
            PUSH(search->arena, longer, copy);
        }
    return longer;
}

static Tuples empty_tuple(Search *search)
{
    Tuples tuples = {0};
    PUSH(search->arena, tuples, (Expressions){0});
    return tuples;
}

static size_t occurrences(Expressions tuple, const Expression *expression)
{
    size_t count = 0;
    EACH(item, tuple)
        count += *item == expression;
    return count;
}

static bool has_repeats(Expressions tuple)
{
    EACH(item, tuple)
        if (occurrences(tuple, *item) > 1)
            return true;
    return false;
}

Expressions grammar_calls(Search *search, Expressions names, const Expression *subject)
{
    Pool pool = pool_new(search);
    Functions functions = subject ? search->vocabulary.measures : search->vocabulary.functions;
    EACH(function, functions) {
        Tuples tuples = empty_tuple(search);
        EACH(parameter, (*function)->parameters)
            tuples = extend(search, tuples, of_type(search, names, (*parameter)->type));
        EACH(tuple, tuples)
            if (!has_repeats(*tuple) && (!subject || occurrences(*tuple, subject)))
                offer(&pool, expression_call(search->terms, *function, *tuple));
    }
    return pool_finish(&pool);
}

static void offer_constant(Pool *pool, Type *type, Wide value, unsigned cost)
{
    Expression *constant = expression_constant(pool->search->terms, type, value);
    constant->cost = cost;
    if (value >= type->min && value <= type->max)
        offer(pool, constant);
}

static void offer_constants(Pool *pool, Type *type)
{
    Integers constants = pool->search->vocabulary.constants;
    for (size_t i = 0; i < constants.count && i < MOST_CONSTANTS; i++)
        offer_constant(pool, type, constants.items[i], 2);
    for (size_t i = 0; i < constants.count && i < MOST_CONSTANTS; i++) {
        offer_constant(pool, type, constants.items[i] + 1, 4);
        offer_constant(pool, type, constants.items[i] - 1, 4);
    }
}

/* Arithmetic on operands of two types would convert one of them. */
static bool have_same_range(const Expression *a, const Expression *b)
{
    return a->type->min == b->type->min && a->type->max == b->type->max;
}

static void offer_sums(Pool *pool, Expression *a, Expressions others)
{
    Terms *terms = pool->search->terms;
    EACH(b, others) {
        if (*b == a || !have_same_range(a, *b))
            continue;
        offer(pool, expression_operation(terms, OPERATION_SUBTRACT, a, *b));
        offer(pool, expression_operation(terms, OPERATION_ADD, a, *b));
        offer(pool,
              expression_operation(terms, OPERATION_SUBTRACT, expression_offset(terms, a, -1), *b));
    }
}

static void offer_shifts(Pool *pool, Expression *a)
{
    enum { MOST_SHIFTS = 8 };
    Terms *terms = pool->search->terms;
    Integers constants = pool->search->vocabulary.constants;
    offer(pool, expression_offset(terms, a, 2));
    for (size_t i = 0; i < constants.count && i < MOST_SHIFTS; i++) {
        offer(pool, expression_offset(terms, a, constants.items[i]));
        offer(pool, expression_offset(terms, a, -constants.items[i]));
    }
}

static void offer_integers(Pool *pool, Expressions atoms, Type *type, Breadth breadth)
{
    Terms *terms = pool->search->terms;
    offer_constants(pool, type);
    EACH(atom, atoms) {
        offer(pool, expression_offset(terms, *atom, -1));
        offer(pool, expression_offset(terms, *atom, 1));
    }
    EACH(atom, atoms) {
        Expression *two = expression_constant(terms, (*atom)->type, 2);
        offer(pool, expression_offset(terms, *atom, -2));
        if (breadth == BREADTH_NARROW)
            continue;
        offer_shifts(pool, *atom);
        offer(pool, expression_operation(terms, OPERATION_DIVIDE, *atom, two));
        offer(pool, expression_operation(terms, OPERATION_MULTIPLY, two, *atom));
        if ((*atom)->type->min < 0)
            offer(pool, expression_operation(terms, OPERATION_SUBTRACT,
                                             expression_constant(terms, (*atom)->type, 0), *atom));
        offer_sums(pool, *atom, atoms);
    }
}

static Expressions constructions(Search *search, Expressions atoms, Type *type, Breadth breadth,
                                 bool is_wrapped)
{
    Expressions made = {0};
    EACH(constructor, type->constructors) {
        if (breadth == BREADTH_NARROW && (*constructor)->fields.count > 0)
            continue;
        Tuples tuples = empty_tuple(search);
        bool wraps = !is_wrapped && constructor_is_wrapper(*constructor);
        EACH(field, (*constructor)->fields)
            tuples = extend(search, tuples,
                            wraps ? constructions(search, atoms, (*field)->type, breadth, true)
                                  : of_type(search, atoms, (*field)->type));
        EACH(tuple, tuples)
            PUSH(search->arena, made, expression_construct(search->terms, *constructor, *tuple));
    }
    return made;
}

Expressions grammar_values(Search *search, Expressions names, Type *type, Breadth breadth)
{
    Pool pool = pool_new(search);
    Expressions atoms = with_fields(search, names);
    Expressions fitting = of_type(search, atoms, type);
    if (breadth == BREADTH_WIDE && type->kind == TYPE_INTEGER) {
        Expressions calls = of_type(search, grammar_calls(search, names, NULL), type);
        EACH(call, calls)
            PUSH(search->arena, fitting, *call);
    }
    if (type->kind == TYPE_BOOL) {
        offer(&pool, expression_constant(search->terms, type, true));
        offer(&pool, expression_constant(search->terms, type, false));
    }
    EACH(atom, fitting) {
        offer(&pool, *atom);
        if (type->kind == TYPE_BOOL)
            offer(&pool, expression_not(search->terms, *atom));
    }
    if (type->kind == TYPE_INTEGER)
        offer_integers(&pool, fitting, type, breadth);
    Expressions made = constructions(search, atoms, type, breadth, false);
    EACH(construction, made)
        offer(&pool, *construction);
    return pool_finish(&pool);
}

static void offer_both_ways(Pool *pool, Expression *condition)
{
    if (condition->meaning->is_value)
        return;
    Expression *opposite = expression_not(pool->search->terms, condition);
    opposite->cost = condition->cost;
    offer(pool, condition);
    offer(pool, opposite);
}

static void offer_comparisons(Pool *pool, Expression *a, Expressions integers)
{
    Terms *terms = pool->search->terms;
    Integers constants = pool->search->vocabulary.constants;
    for (size_t i = 0; i < constants.count && i < MOST_CONSTANTS; i++) {
        Expression *constant = expression_constant(terms, a->type, constants.items[i]);
        offer_both_ways(pool, expression_operation(terms, OPERATION_GREATER, a, constant));
        offer_both_ways(pool, expression_operation(terms, OPERATION_EQUAL, a, constant));
        offer_both_ways(pool, expression_operation(terms, OPERATION_LESS, a, constant));
    }
    EACH(b, integers) {
        if (*b == a || !have_same_range(a, *b))
            continue;
        Expression *next = expression_offset(terms, a, 1);
        Expression *less = expression_operation(terms, OPERATION_LESS, a, *b);
        Expression *equal = expression_operation(terms, OPERATION_EQUAL, a, *b);
        less->cost++;
        equal->cost++;
        offer_both_ways(pool, less);
        offer_both_ways(pool, equal);
        offer_both_ways(pool, expression_operation(terms, OPERATION_LESS, next, *b));
    }
}

Expressions grammar_conditions(Search *search, Expressions names)
{
    Pool pool = pool_new(search);
    Expressions atoms = with_fields(search, names);
    Expressions integers = of_type(search, atoms, type_unbounded(search->terms));
    EACH(atom, atoms) {
        if ((*atom)->type->kind == TYPE_BOOL)
            offer_both_ways(&pool, *atom);
        if ((*atom)->type->kind == TYPE_INTEGER)
            offer_comparisons(&pool, *atom, integers);
        EACH(constructor, (*atom)->type->constructors)
            offer_both_ways(&pool, expression_is(search->terms, *constructor, *atom));
    }
    Expressions calls =
        of_type(search, grammar_calls(search, names, NULL), type_bool(search->terms));
    EACH(call, calls) {
        (*call)->cost += 4;
        offer_both_ways(&pool, *call);
    }
    return pool_finish(&pool);
}
