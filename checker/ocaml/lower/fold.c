/* `fun u -> (member t u) #==> claim` as a recursion over `t`, made from the body of `member`.
 *
 * The claim is first put in a form that keeps only what it says about `u`. So the same claim about
 * other terms gets the same function, and a proof needs no lemma to connect the two.
 */
#include "core/linear.h"
#include "core/rewrite.h"
#include "ocaml/lower/eliminate.h"

/* A claim about `variable`, on its way to one over symbols alone. */
typedef struct Abstraction {
    MlLowering *lowering;
    Term *variable, *element;
    TermList unknowns, values;
    Map done;
} Abstraction;

/* The variable of this type for the `index`th place in a claim; the element's place is 0. */
static Term *symbol(MlLowering *lowering, Type *type, size_t index)
{
    if (type->kind == TYPE_INTEGER)
        type = type_unbounded(lowering->terms);
    size_t seen = 0;
    EACH(known, lowering->symbols)
        if ((*known)->type == type && seen++ == index)
            return *known;
    for (; seen <= index; seen++)
        PUSH(lowering->arena, lowering->symbols,
             term_variable(lowering->terms, seen ? "bound" : "u", type));
    return lowering->symbols.items[lowering->symbols.count - 1];
}

static Term *unknown_for(Abstraction *abstraction, Term *value)
{
    Arena *arena = abstraction->lowering->arena;
    Term *unknown = symbol(abstraction->lowering, value->type, abstraction->values.count + 1);
    PUSH(arena, abstraction->unknowns, unknown);
    PUSH(arena, abstraction->values, value);
    return unknown;
}

static Term *abstract(Abstraction *abstraction, Term *term);

/* The variable's summands go to the left with a positive first factor, and one unknown to the
 * right. `a <= b` with the sides exchanged is `not (b <= a - 1)`. */
static Term *abstract_comparison(Abstraction *abstraction, const Term *comparison)
{
    Terms *terms = abstraction->lowering->terms;
    Term *difference = term_subtract(terms, comparison->operands[0], comparison->operands[1]);
    Term *left = term_integer(terms, 0), *right = term_negate(terms, difference);
    Wide sign = 0;
    for (size_t i = 0; i < sum_count(difference); i++) {
        Summand summand = sum_at(difference, i);
        if (!term_mentions(summand.atom, abstraction->variable))
            continue;
        if (!sign)
            sign = summand.factor > 0 ? 1 : -1;
        right = term_add(terms, right, term_scale(terms, summand.factor, summand.atom));
        left =
            term_add(terms, left,
                     term_scale(terms, sign * summand.factor, abstract(abstraction, summand.atom)));
    }
    right = term_scale(terms, sign, right);
    if (comparison->op == TERM_EQUAL)
        return term_equal(terms, left, unknown_for(abstraction, right));
    Term *limit = unknown_for(abstraction, term_offset(terms, right, sign < 0 ? -1 : 0));
    return sign < 0 ? term_less(terms, limit, left) : term_at_most(terms, left, limit);
}

static Term *abstract_parts(Abstraction *abstraction, Term *term)
{
    if (!term_mentions(term, abstraction->variable))
        return term->op == TERM_CONSTANT ? term : unknown_for(abstraction, term);
    if (term->op == TERM_AT_MOST ||
        (term->op == TERM_EQUAL && term->operands[0]->type->kind == TYPE_INTEGER))
        return abstract_comparison(abstraction, term);
    TermList operands = {0};
    for (size_t i = 0; i < term->count; i++)
        PUSH(abstraction->lowering->arena, operands, abstract(abstraction, term->operands[i]));
    return term_rebuild(abstraction->lowering->terms, term, operands);
}

static Term *abstract(Abstraction *abstraction, Term *term)
{
    if (term == abstraction->variable)
        return abstraction->element;
    if (!map_get(&abstraction->done, term))
        map_put(&abstraction->done, term, abstract_parts(abstraction, term));
    return map_get(&abstraction->done, term);
}

/* The place of `variable` among the arguments of `call`, if it is one and is in no other. */
static bool find_position(const Term *call, Term *variable, size_t *position)
{
    size_t mentions = 0;
    for (size_t i = 0; i < call->count; i++) {
        if (term_mentions(call->operands[i], variable)) {
            mentions++;
            *position = i;
        }
    }
    return mentions == 1 && call->operands[*position] == variable;
}

static TermList fold_arguments(Arena *arena, TermList member, size_t position, TermList unknowns)
{
    TermList arguments = {0};
    for (size_t i = 0; i < member.count; i++)
        if (i != position)
            PUSH(arena, arguments, member.items[i]);
    EACH(unknown, unknowns)
        PUSH(arena, arguments, *unknown);
    return arguments;
}

/* A fold whose body is being made, with the claim over its own parameters. */
typedef struct Folding {
    MlElimination *elimination;
    Function *function;
    Term *element, *claim;
    TermList unknowns;
} Folding;

static MlOutcome claim_for_all(const Folding *folding, Term *holds);

static MlOutcome claim_for_each(const Folding *folding, TermList cases)
{
    Terms *terms = folding->elimination->terms;
    MlOutcome all = {term_bool(terms, true), term_bool(terms, true)};
    EACH(holds, cases) {
        MlOutcome one = claim_for_all(folding, *holds);
        all = (MlOutcome){term_and(terms, all.returns, one.returns),
                          term_and(terms, all.value, one.value)};
    }
    return all;
}

/* Splits a conjunction into what mentions the element, and a condition that does not. */
static Term *take_condition(const Folding *folding, Term **holds)
{
    Terms *terms = folding->elimination->terms;
    TermList conjuncts = term_conjuncts(terms_arena(terms), *holds);
    Term *condition = *holds = term_bool(terms, true);
    EACH(conjunct, conjuncts) {
        Term **side = term_mentions(*conjunct, folding->element) ? holds : &condition;
        *side = term_and(terms, *side, *conjunct);
    }
    return condition;
}

/* That the claim is true of each element for which `holds`, a part of the member's body, is. */
static MlOutcome claim_for_all(const Folding *folding, Term *holds)
{
    Terms *terms = folding->elimination->terms;
    const MlFold *fold = ml_function(folding->function)->fold;
    MlOutcome vacuous = {term_bool(terms, true), term_bool(terms, true)};
    size_t position = 0;
    Term *condition = take_condition(folding, &holds);
    if (!term_is_true(condition))
        return term_is_false(condition)
                   ? vacuous
                   : ml_choose(terms, condition, claim_for_all(folding, holds), vacuous);
    if (holds->op == TERM_OR)
        return claim_for_each(folding, term_operands(holds));
    if (holds->op == TERM_IF && !term_mentions(holds->operands[0], folding->element)) {
        MlOutcome then = claim_for_all(folding, holds->operands[1]);
        return ml_choose(terms, holds->operands[0], then,
                         claim_for_all(folding, holds->operands[2]));
    }
    if (holds->op == TERM_APPLY && holds->function == fold->member &&
        find_position(holds, folding->element, &position) && position == fold->position) {
        TermList arguments =
            fold_arguments(terms_arena(terms), term_operands(holds), position, folding->unknowns);
        return (MlOutcome){term_returns(terms, folding->function, arguments),
                           term_apply(terms, folding->function, arguments)};
    }
    Term *exception = term_and(terms, holds, term_not(terms, folding->claim));
    Term *value = term_not(terms, ml_exists(folding->elimination, folding->element, exception));
    return (MlOutcome){ml_total_returns(terms, value), value};
}

static TermList fresh_copies(Terms *terms, TermList variables)
{
    TermList copies = {0};
    EACH(variable, variables)
        PUSH(terms_arena(terms), copies,
             term_variable(terms, (*variable)->name, (*variable)->type));
    return copies;
}

static Function *fold_new(MlElimination *elimination, MlFold fold)
{
    Terms *terms = elimination->terms;
    Arena *arena = terms_arena(terms);
    TermList parameters = fresh_copies(terms, fold.member->parameters);
    Folding folding = {elimination, .element = parameters.items[fold.position],
                       .unknowns = fresh_copies(terms, fold.unknowns)};
    folding.claim =
        term_replace(terms, term_replace_all(terms, fold.claim, fold.unknowns, folding.unknowns),
                     fold.element, folding.element);
    Function *function = folding.function = function_new(
        terms, string_format(arena, "for_all_%s", fold.member->name),
        fold_arguments(arena, parameters, fold.position, folding.unknowns), type_bool(terms), true);
    MlFunction *origin = NEW(arena, MlFunction);
    origin->fold = arena_copy(arena, &fold, 1, sizeof fold);
    function->origin = origin;
    function->place = elimination->place;
    PUSH(arena, elimination->lowering->functions, function);

    MlOutcome body =
        claim_for_all(&folding, function_instantiate(terms, fold.member, parameters).result);
    function->body = (Body){.returns = body.returns, .result = body.value};
    origin->is_total = true;
    return function;
}

/* NULL while a fold of the same member is under way: then its body does not have the right form. */
static Function *fold_for(MlElimination *elimination, MlFold fold)
{
    EACH(function, elimination->lowering->functions) {
        const MlFold *known = ml_function(*function)->fold;
        if (known && known->member == fold.member && !function_has_body(*function))
            return NULL;
        if (known && known->member == fold.member && known->position == fold.position &&
            known->claim == fold.claim && known->unknowns.count == fold.unknowns.count)
            return *function;
    }
    return fold_new(elimination, fold);
}

Term *ml_fold(MlElimination *elimination, Term *variable, Term *call, Term *claim)
{
    MlLowering *lowering = elimination->lowering;
    MlFold fold = {0};
    if (call->op != TERM_APPLY || !ml_function(call->function)->is_total ||
        !find_position(call, variable, &fold.position))
        return NULL;
    Abstraction abstraction = {lowering, variable, symbol(lowering, variable->type, 0),
                               .done = {.arena = lowering->arena}};
    fold.member = call->function;
    fold.element = abstraction.element;
    fold.claim = abstract(&abstraction, claim);
    fold.unknowns = abstraction.unknowns;
    Function *function = fold_for(elimination, fold);
    TermList arguments =
        fold_arguments(lowering->arena, term_operands(call), fold.position, abstraction.values);
    return function ? term_apply(elimination->terms, function, arguments) : NULL;
}
