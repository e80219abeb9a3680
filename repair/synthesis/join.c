#include "repair/synthesis/join.h"

#include "repair/synthesis/expression.h"
#include "repair/synthesis/samples.h"
#include <string.h>

/* The argument lists of recursive calls. */
typedef VECTOR(TermList) Calls;

/* A conjunction of disjunctions. */
typedef VECTOR(Expressions) Formula;

static Term *guard_of(Search *search, const Arm *arm)
{
    return term_all(search->terms, expressions_meanings(search->terms, arm->guards));
}

static void add_calls(Search *search, Calls *calls, const Expression *expression)
{
    if (expression->kind == EXPRESSION_CALL && expression->function == search->spec->generator)
        PUSH(search->arena, *calls, expressions_meanings(search->terms, expression->operands));
    EACH(operand, expression->operands)
        add_calls(search, calls, *operand);
}

static Calls calls_of(Search *search, const Arm *arm)
{
    Calls calls = {0};
    EACH(definition, arm->branch.definitions)
        add_calls(search, &calls, (*definition)->value);
    add_calls(search, &calls, arm->branch.result);
    return calls;
}

/* The recursive calls that the old code can go on to make from the goal's site. */
static Calls old_calls(Search *search, const Goal *goal)
{
    Calls calls = {0};
    EACH(step, search->spec->generator->body.steps)
        if (step->kind == STEP_CALL && step->callee == search->spec->generator &&
            !search_implies(search, goal->given, term_not(search->terms, step->guard)))
            PUSH(search->arena, calls, step->operands);
    return calls;
}

/* A parameter that `calls` make smaller and that is positive in `context`, or NULL. */
static Expression *size_in(Search *search, const Goal *goal, Calls calls, Term *context)
{
    Terms *terms = search->terms;
    for (size_t i = 0; calls.count && i < search->parameters.count; i++) {
        Term *parameter = search->parameters.items[i];
        Term *argument = calls.items[0].items[i];
        if (parameter->type->kind != TYPE_INTEGER || argument == parameter)
            continue;
        EACH(name, goal->scope)
            if ((*name)->meaning == parameter &&
                search_implies(search, context,
                               term_less(terms, term_integer(terms, 0), parameter)))
                return *name;
    }
    return NULL;
}

static Expression *weight(Search *search, size_t value)
{
    return expression_constant(search->terms, type_unbounded(search->terms), (Wide)value);
}

static Expression *choice(Search *search, Expression *yes, Expression *no)
{
    return expression_draw(search->terms, EXPRESSION_CHOICE, type_bool(search->terms),
                           EXPRESSIONS(yes, no));
}

/* The choice between an arm and `rivals` others, the busiest of which makes the calls `theirs`.
 * Recursion is as likely as the size is large. With no size, it has to die out on average. */
static Expression *weighted_choice(Search *search, const Arm *arm, size_t rivals, Calls theirs,
                                   Term *context)
{
    Calls own = calls_of(search, arm);
    Expression *one = weight(search, 1);
    if (!own.count == !theirs.count)
        return choice(search, one, weight(search, rivals));
    Calls calls = own.count ? own : theirs;
    Expression *size = size_in(search, arm->goal, calls, context);
    Term *is_least = size ? term_at_most(search->terms, size->meaning, one->meaning) : NULL;
    if (size && search_implies(search, context, is_least))
        return choice(search, one, one);
    Expression *recurs = size ? size : one,
               *stops = size ? one : weight(search, 2 * calls.count - 1);
    return own.count ? choice(search, recurs, stops) : choice(search, stops, recurs);
}

static Expression *choice_against_old_code(Search *search, const Arm *arm, Term *context)
{
    bool is_one_value = arm->branch.definitions.count == 0 && arm->branch.result->meaning;
    return weighted_choice(search, arm,
                           is_one_value ? WEIGHT_AGAINST_ONE_VALUE : WEIGHT_AGAINST_A_KIND,
                           old_calls(search, arm->goal), context);
}

static Expression *choice_against_arms(Search *search, const Arm *arm, Arms later, Term *context)
{
    Terms *terms = search->terms;
    Calls theirs = {0};
    size_t rivals = 0;
    EACH(rival, later) {
        if (search_implies(search, context, term_not(terms, guard_of(search, rival))))
            continue;
        Calls calls = calls_of(search, rival);
        theirs = calls.count > theirs.count ? calls : theirs;
        rivals++;
    }
    return weighted_choice(search, arm, rivals ? rivals : 1, theirs, context);
}

static Term *any_of(Search *search, Expressions clause, const Expression *left_out)
{
    Term *holds = term_bool(search->terms, false);
    EACH(literal, clause)
        if (*literal != left_out)
            holds = term_or(search->terms, holds, (*literal)->meaning);
    return holds;
}

static Term *all_of(Search *search, Formula formula, const Expressions *left_out)
{
    Term *holds = term_bool(search->terms, true);
    EACH(clause, formula)
        if (clause != left_out)
            holds = term_and(search->terms, holds, any_of(search, *clause, NULL));
    return holds;
}

/* `size <= 0` reads better as `size == 0` where the size cannot be negative. */
static Expression *sharpened(Search *search, Expression *literal, Term *context)
{
    if (literal->kind != EXPRESSION_OPERATION ||
        (literal->operation != OPERATION_AT_MOST && literal->operation != OPERATION_AT_LEAST))
        return literal;
    Expression *equal = expression_operation(
        search->terms, OPERATION_EQUAL, literal->operands.items[0], literal->operands.items[1]);
    return search_implies(search, term_and(search->terms, context, literal->meaning),
                          equal->meaning)
               ? equal
               : literal;
}

#define REMOVE_AT(vector, index)                                                                   \
    memmove((void *)&(vector).items[index], (const void *)&(vector).items[(index) + 1],            \
            (--(vector).count - (index)) * ITEM_SIZE(vector))

/* Drops each clause and each literal that makes no difference in `context`. */
static Formula simplified(Search *search, Formula formula, Term *context)
{
    Terms *terms = search->terms;
    for (size_t i = formula.count; i-- > 0;) {
        Expressions *clause = &formula.items[i];
        Term *others = term_and(terms, context, all_of(search, formula, clause));
        if (search_implies(search, others, any_of(search, *clause, NULL))) {
            REMOVE_AT(formula, i);
            continue;
        }
        for (size_t j = clause->count; j-- > 0;) {
            Expression *literal = clause->items[j];
            if (search_implies(search, term_and(terms, others, literal->meaning),
                               any_of(search, *clause, literal)))
                REMOVE_AT(*clause, j);
            else
                clause->items[j] = sharpened(search, literal, context);
        }
    }
    return formula;
}

static Formula guards_of(Search *search, const Arm *arm)
{
    Formula formula = {0};
    EACH(guard, arm->guards)
        PUSH(search->arena, formula, VECTOR_COPY(search->arena, EXPRESSIONS(*guard)));
    return formula;
}

/* That none of the arms can be taken. */
static Formula none_of(Search *search, Arms arms)
{
    Formula formula = {0};
    EACH(arm, arms) {
        Expressions clause = {0};
        EACH(guard, arm->guards)
            PUSH(search->arena, clause, expression_not(search->terms, *guard));
        PUSH(search->arena, formula, clause);
    }
    return formula;
}

/* NULL if the formula is plainly true or plainly false. */
static Expression *formula_expression(Search *search, Formula formula)
{
    Expressions clauses = {0};
    EACH(clause, formula) {
        if (clause->count == 0)
            return NULL;
        PUSH(search->arena, clauses, expression_join(search->terms, OPERATION_OR, *clause));
    }
    return expression_join(search->terms, OPERATION_AND, clauses);
}

static Expression *combine(Search *search, Operation operation, Expression *a, Expression *b)
{
    return a && b ? expression_operation(search->terms, operation, a, b) : a ? a : b;
}

/* Whether the old code gives no named value where `context` holds, as with no base case. */
static bool is_dead_end(Search *search, const Goal *goal, Term *context)
{
    Terms *terms = search->terms;
    Term *is_covered =
        term_and(terms, goal_witness(search, goal, context), term_not(terms, search->missing));
    return samples_within(search, is_covered).count == 0 &&
           search_implies(search, term_and(terms, search->named, is_covered),
                          term_bool(terms, false));
}

/* A simple condition that picks out a dead end, or NULL. */
static Expression *dead_end_within(Search *search, const Goal *goal, Term *context)
{
    enum { MOST_TRIED = 12 };
    Expressions conditions = grammar_conditions(search, goal->scope);
    for (size_t i = 0; i < conditions.count && i < MOST_TRIED; i++) {
        Expression *condition = conditions.items[i];
        Term *part = term_and(search->terms, context, condition->meaning);
        if (term_is_true(condition->defined) &&
            samples_within(search, goal_witness(search, goal, part)).count > 0 &&
            is_dead_end(search, goal, part))
            return sharpened(search, condition, context);
    }
    return NULL;
}

/* guards && (nothing else can be taken || a choice). `*context` becomes what holds afterwards. */
static Expression *condition_of(Search *search, const Arm *arm, Arms later, Term **context)
{
    Terms *terms = search->terms;
    Formula guards = simplified(search, guards_of(search, arm), *context);
    Term *is_enabled = all_of(search, guards, NULL);
    Term *inside = term_and(terms, *context, is_enabled);
    Expression *is_taken = NULL;
    if (site_is_open(arm->goal->site)) {
        Formula alone = simplified(search, none_of(search, later), inside);
        Term *is_alone = all_of(search, alone, NULL);
        Term *contested = term_and(terms, inside, term_not(terms, is_alone));
        if (alone.count > 0)
            is_taken = combine(search, OPERATION_OR, formula_expression(search, alone),
                               choice_against_arms(search, arm, later, contested));
        *context =
            term_and(terms, *context, term_not(terms, term_and(terms, is_enabled, is_alone)));
    } else if (later.count > 0 || !is_dead_end(search, arm->goal, inside) || guards.count == 0) {
        Expression *dead_end = later.count ? NULL : dead_end_within(search, arm->goal, inside);
        if (dead_end)
            inside = term_and(terms, inside, term_not(terms, dead_end->meaning));
        is_taken =
            combine(search, OPERATION_OR, dead_end, choice_against_old_code(search, arm, inside));
    }
    return combine(search, OPERATION_AND, formula_expression(search, guards), is_taken);
}

static bool is_repeat(Search *search, Arms earlier, const Arm *arm)
{
    EACH(other, earlier)
        if (expressions_agree(other->branch.result, arm->branch.result) &&
            expressions_agree(other->branch.rejects, arm->branch.rejects) &&
            guard_of(search, other) == guard_of(search, arm))
            return true;
    return false;
}

/* Base cases first, and each arm once. */
static Arms by_recursion(Search *search, Arms arms)
{
    Arms ordered = {0};
    for (size_t calls = 0, seen = 0; seen < arms.count; calls++)
        EACH(arm, arms) {
            if (calls_of(search, arm).count != calls)
                continue;
            seen++;
            if (!is_repeat(search, ordered, arm))
                PUSH(search->arena, ordered, *arm);
        }
    return ordered;
}

Fill join_arms(Search *search, Arms arms)
{
    arms = by_recursion(search, arms);
    Fill fill = {.site = arms.items[0].goal->site};
    Term *context = arms.items[0].goal->given;
    for (size_t i = 0; i < arms.count; i++) {
        Arms later = {arms.items + i + 1, arms.count - i - 1, 0};
        Branch branch = arms.items[i].branch;
        branch.condition = condition_of(search, &arms.items[i], later, &context);
        PUSH(search->arena, fill.branches, branch);
        if (!branch.condition)
            break;
    }
    return fill;
}
