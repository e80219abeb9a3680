/* The shapes that lemmas have. No function is known by its name or its text. */
#include "core/chain.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/lemmas/lemmas.h"

typedef struct Templates {
    Checker *checker;
    Terms *terms;
    Function *function;
    Term *returns, *result;
    Term *premise;    /* of each statement */
    TermList numbers; /* the integer parameters */
    TermList sizes;   /* of the recursive parameters */
    TermList found;
} Templates;

static Templates templates_for(Checker *checker, Function *function, Functions beside)
{
    Terms *terms = checker->terms;
    Templates templates = {checker,
                           terms,
                           function,
                           term_returns(terms, function, function->parameters),
                           term_apply(terms, function, function->parameters),
                           .premise = NULL};
    templates.premise = templates.returns;
    EACH(parameter, function->parameters) {
        Type *type = (*parameter)->type;
        Field *link = chain_link(type);
        if (type->kind == TYPE_INTEGER)
            PUSH(checker->arena, templates.numbers, *parameter);
        else if (type_is_recursive(type) && type->kind == TYPE_DATA)
            PUSH(checker->arena, templates.sizes, term_nodes(terms, *parameter));
        if (link && !function->is_total && has_drawing_loop(beside))
            PUSH(checker->arena, templates.sizes, chain_length(terms, link, *parameter));
    }
    return templates;
}

/* True if the statement passes the samples. */
static bool add(Templates *templates, Term *conclusion)
{
    Term *statement = term_implies(templates->terms, templates->premise, conclusion);
    if (statement->op == TERM_CONSTANT || !holds_on_samples(templates->checker, statement))
        return term_is_true(statement);
    term_list_add(templates->checker->arena, &templates->found, conclusion);
    return true;
}

/* `number` against small constants, sizes and parameters, where `guard` holds. */
static void add_ranges(Templates *templates, Term *guard, Term *number)
{
    Terms *terms = templates->terms;
    TermList limits = VECTOR_COPY(templates->checker->arena, templates->sizes);
    EACH(parameter, templates->numbers) {
        if (*parameter == number)
            continue;
        PUSH(templates->checker->arena, limits, *parameter);
        EACH(size, templates->sizes)
            PUSH(templates->checker->arena, limits, term_add(terms, *parameter, *size));
    }
    for (Wide least = 1; least >= -1; least--) {
        Term *is_above = term_at_most(terms, term_integer(terms, least), number);
        if (add(templates, term_implies(terms, guard, is_above)) && least <= 0)
            break;
    }
    EACH(limit, limits) {
        add(templates, term_implies(terms, guard, term_at_most(terms, number, *limit)));
        add(templates, term_implies(terms, guard, term_at_most(terms, *limit, number)));
    }
}

/* Two parameters of one type, which the function may be comparing. */
static TermList equalities(Templates *templates)
{
    TermList found = {0}, parameters = templates->function->parameters;
    EACH(a, parameters)
        for (Term **b = parameters.items; b < a; b++)
            if ((*a)->type == (*b)->type && (*a)->type->kind == TYPE_DATA)
                PUSH(templates->checker->arena, found, term_equal(templates->terms, *a, *b));
    return found;
}

/* The other functions that take just one of this function's recursive parameters. */
static TermList calls_beside(Templates *templates, Functions beside, bool takes_all)
{
    TermList calls = {0}, parameters = templates->function->parameters;
    EACH(other, beside) {
        if (!(*other)->is_pure || (*other)->is_total || *other == templates->function ||
            !is_recursive(templates->checker, *other))
            continue;
        TermList arguments = {0};
        EACH(wanted, (*other)->parameters)
            EACH(parameter, parameters)
                if ((*parameter)->type == (*wanted)->type &&
                    (takes_all || (*wanted)->type->kind == TYPE_DATA) &&
                    arguments.count == (size_t)(wanted - (*other)->parameters.items) &&
                    !term_list_contains(arguments, *parameter))
                    PUSH(templates->checker->arena, arguments, *parameter);
        if (arguments.count && arguments.count == (*other)->parameters.count)
            PUSH(templates->checker->arena, calls, term_apply(templates->terms, *other, arguments));
    }
    return calls;
}

static void add_relations(Templates *templates, Functions beside, Term *guard, Term *number)
{
    Terms *terms = templates->terms;
    TermList calls = calls_beside(templates, beside, false);
    EACH(call, calls) {
        if ((*call)->type->kind != TYPE_INTEGER)
            continue;
        Term *both =
            term_and(terms, guard, term_returns(terms, (*call)->function, term_operands(*call)));
        add(templates, term_implies(terms, both, term_at_most(terms, number, *call)));
        add(templates, term_implies(terms, both, term_at_most(terms, *call, number)));
    }
}

TermList results_to_try(Checker *checker, Function *function, Study depth, Functions beside)
{
    Terms *terms = checker->terms;
    Templates templates = templates_for(checker, function, beside);
    Parts parts = term_parts(checker->arena, terms, templates.result, 0);
    EACH(part, parts) {
        bool is_flag = part->term->type->kind == TYPE_BOOL;
        if (!is_flag && part->term->type->kind != TYPE_INTEGER)
            continue;
        Term *guard = is_flag ? term_and(terms, part->is_present, part->term) : part->is_present;
        TermList numbers = is_flag ? templates.numbers : (TermList){&part->term, 1, 0};
        EACH(number, numbers) {
            if (depth == STUDY_BASIC)
                add_ranges(&templates, guard, *number);
            else
                add_relations(&templates, beside, guard, *number);
        }
        TermList equal = depth == STUDY_BASIC ? equalities(&templates) : (TermList){0};
        Term *is_set = is_flag
                           ? guard
                           : term_not(terms, term_equal(terms, part->term, term_integer(terms, 0)));
        EACH(equality, equal)
            add(&templates, term_equal(terms, is_set, *equality));
    }
    return templates.found;
}

/* An integer parameter that moves by one for each node cannot overflow from far enough inside. */
static Term *has_headroom(Templates *templates, bool may_be_negative)
{
    Terms *terms = templates->terms;
    Term *holds = term_bool(terms, true);
    EACH(number, templates->numbers) {
        Term *size = templates->sizes.items[0];
        Term *least =
            may_be_negative ? term_offset(terms, size, (*number)->min) : term_integer(terms, 0);
        Term *most = term_offset(terms, term_negate(terms, size), (*number)->max);
        if (wide_is_finite((*number)->max))
            holds = term_and(terms, holds, term_between(terms, least, *number, most));
    }
    return holds;
}

TermList returns_to_try(Checker *checker, Function *function, Study depth, Functions beside)
{
    Terms *terms = checker->terms;
    Templates templates = templates_for(checker, function, beside);
    Term *returns = templates.returns;
    templates.premise = term_bool(terms, true);
    if (depth == STUDY_BASIC) {
        add(&templates, returns);
        return templates.found;
    }
    if (solver_proves(checker->solver, returns))
        return templates.found;
    for (int may_be_negative = 0; templates.sizes.count && may_be_negative < 2; may_be_negative++)
        add(&templates, term_implies(terms, has_headroom(&templates, may_be_negative), returns));
    TermList calls = calls_beside(&templates, beside, true);
    EACH(call, calls) {
        Term *ends = term_returns(terms, (*call)->function, term_operands(*call));
        if ((*call)->type->kind == TYPE_BOOL)
            add(&templates, term_implies(terms, term_and(terms, ends, *call), returns));
    }
    return templates.found;
}

static void add_pair(Templates *templates, Conjectures *pairs, TermList others, Term *statement)
{
    if (holds_on_samples(templates->checker, statement))
        PUSH(templates->checker->arena, *pairs,
             (Conjecture){
                 .statement = statement, .function = templates->function, .others = others});
}

/* How a predicate's truth follows one integer parameter while the others stay. */
static Term *loosening(Templates *templates, Term *number, Term *other)
{
    Terms *terms = templates->terms;
    Term *holds = term_and(terms, templates->returns, templates->result);
    Term *options[] = {term_at_most(terms, number, other), term_at_most(terms, other, number)};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (holds_on_samples(templates->checker,
                             term_implies(terms, term_and(terms, holds, options[i]),
                                          term_replace(terms, holds, number, other))))
            return options[i];
    return term_equal(terms, number, other);
}

/* The parameter at `position` is an accumulator. It shifts the result, and a total that only rises
 * overflows on the way only if it does at the end. */
static void add_shifts(Templates *templates, Conjectures *pairs, TermList others, size_t position,
                       Term *mine, Term *theirs)
{
    Terms *terms = templates->terms;
    Term *number = templates->function->parameters.items[position], *other = others.items[position];
    Term *returns = term_returns(terms, templates->function, others);
    Term *shifted = term_add(terms, term_subtract(terms, mine, number), other);
    add_pair(templates, pairs, others,
             term_implies(terms, term_and(terms, templates->returns, returns),
                          term_equal(terms, shifted, theirs)));
    add_pair(templates, pairs, others,
             term_implies(
                 terms, term_and(terms, templates->returns, term_fits(terms, shifted, mine->type)),
                 returns));
}

/* Two calls on the same data: a looser limit keeps a predicate true, a predicate fixes a number,
 * and an accumulator shifts the result. */
Conjectures pairs_to_try(Checker *checker, Function *function, Functions beside)
{
    Terms *terms = checker->terms;
    Templates templates = templates_for(checker, function, beside);
    Conjectures pairs = {0};
    if (!templates.numbers.count || !templates.sizes.count)
        return pairs;
    TermList others = VECTOR_COPY(checker->arena, function->parameters);
    EACH(other, others)
        if ((*other)->type->kind == TYPE_INTEGER)
            *other = term_variable(terms, "other", (*other)->type);
    Term *returns = term_returns(terms, function, others),
         *both = term_and(terms, templates.returns, returns);

    Term *looser = term_bool(terms, true), *nearer = looser;
    Parts parts = term_parts(checker->arena, terms, templates.result, 0);
    for (size_t i = 0; i < others.count; i++) {
        Term *number = function->parameters.items[i], *other = others.items[i];
        if (number == other)
            continue;
        nearer =
            term_and(terms, nearer, term_between(terms, term_integer(terms, 0), other, number));
        EACH(part, parts) {
            Term *mine = part->term,
                 *theirs = term_replace_all(terms, mine, function->parameters, others);
            if (mine->type->kind == TYPE_INTEGER)
                add_shifts(&templates, &pairs, others, i, mine, theirs);
        }
        if (function->result_type->kind != TYPE_BOOL)
            continue;
        Term *truths =
            term_all(terms, TERM_LIST(both, templates.result, term_apply(terms, function, others)));
        add_pair(&templates, &pairs, others,
                 term_implies(terms, truths, term_equal(terms, number, other)));
        looser = term_and(terms, looser, loosening(&templates, number, other));
    }
    if (function->result_type->kind != TYPE_BOOL) {
        add_pair(&templates, &pairs, others,
                 term_implies(terms, term_and(terms, templates.returns, nearer), returns));
        return pairs;
    }
    Term *premise = term_all(terms, TERM_LIST(templates.returns, templates.result, looser));
    add_pair(&templates, &pairs, others,
             term_implies(terms, premise,
                          term_and(terms, returns, term_apply(terms, function, others))));
    return pairs;
}
