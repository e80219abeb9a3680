/* Proving lemmas about a recursive group of pure functions, callees first. */
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/lemmas/lemmas.h"

/* A study may cost this part of a claim's budget. */
enum { STUDY_SHARE = 6 };

typedef struct Group {
    Checker *checker;
    Terms *terms;
    Functions members, beside;
    Study depth;
} Group;

/* The calls of `function` in a body's terms, as their TERM_RETURNS. */
static TermList calls_of(Checker *checker, const Function *function, Term *returns, Term *result)
{
    TermList calls = {0};
    Term *both[] = {returns, result};
    for (size_t i = 0; i < 2 * COUNT_OF(both); i++) {
        TermList found =
            term_collect(checker->arena, both[i / 2], i % 2 ? TERM_APPLY : TERM_RETURNS);
        EACH(call, found)
            if ((*call)->function == function)
                term_list_add(checker->arena, &calls, *call);
    }
    return calls;
}

static void keep_as_lemmas(Group *group, Conjectures conjectures)
{
    conjectures = keep_inductive(group->checker, term_bool(group->terms, true), conjectures);
    EACH(conjecture, conjectures)
        solver_add_lemma(group->checker->solver,
                         (Lemma){conjecture->function, conjecture->statement, conjecture->others});
}

/* Fixed-point induction. The calls inside the bodies go to shadows, which have no body and stand
 * for the calls that return in fewer steps; only of those is the statement assumed. */
static void prove_results(Group *group)
{
    Checker *checker = group->checker;
    Terms *terms = group->terms;
    Map shadows = {.arena = checker->arena};
    EACH(member, group->members)
        map_put(&shadows, *member,
                function_new(terms, (*member)->name, (*member)->parameters, (*member)->result_type,
                             true));
    Body bodies[group->members.count];
    for (size_t i = 0; i < group->members.count; i++) {
        const Body *body = &group->members.items[i]->body;
        bodies[i] = (Body){.returns = term_substitute(terms, body->returns, &shadows),
                           .result = term_substitute(terms, body->result, &shadows)};
    }

    Conjectures conjectures = {0};
    for (size_t i = 0; i < group->members.count; i++) {
        Function *function = group->members.items[i], *shadow = map_get(&shadows, function);
        TermList parameters = function->parameters;
        Term *result = term_apply(terms, function, parameters);
        TermList conclusions = results_to_try(checker, function, group->depth, group->beside);
        EACH(conclusion, conclusions) {
            Term *statement =
                term_implies(terms, term_returns(terms, function, parameters), *conclusion);
            Term *of_shadow = term_substitute(terms, statement, &shadows),
                 *assumed = term_bool(terms, true);
            for (size_t j = 0; j < group->members.count; j++) {
                TermList calls = calls_of(checker, shadow, bodies[j].returns, bodies[j].result);
                EACH(call, calls)
                    assumed = term_and(
                        terms, assumed,
                        term_implies(
                            terms, function_accepts(terms, shadow, term_operands(*call)),
                            term_replace_all(terms, of_shadow, parameters, term_operands(*call))));
            }
            Term *holds = term_and(terms, term_fits(terms, bodies[i].result, function->result_type),
                                   term_replace(terms, *conclusion, result, bodies[i].result));
            Term *goal = term_implies(terms, bodies[i].returns, holds);
            PUSH(checker->arena, conjectures,
                 (Conjecture){statement, assumed, goal, function, {0}});
        }
    }
    keep_as_lemmas(group, conjectures);
}

/* A parameter that no recursive call takes apart is not worth a try. */
static bool is_taken_apart(const Group *group, const Function *function, size_t position)
{
    TermList calls =
        calls_of(group->checker, function, function->body.returns, function->body.result);
    EACH(call, calls)
        if ((*call)->operands[position] != function->parameters.items[position] &&
            (*call)->operands[position]->op != TERM_CONSTRUCT)
            return true;
    return false;
}

/* The size of the data parameter number `choice`; in a group, of them all. NULL if there is none.
 */
static Term *size_of_arguments(Group *group, const Function *function, size_t choice)
{
    Term *sum = NULL;
    EACH(parameter, function->parameters) {
        if ((*parameter)->type->kind != TYPE_DATA || !type_is_recursive((*parameter)->type))
            continue;
        Term *nodes = term_nodes(group->terms, *parameter);
        size_t position = (size_t)(parameter - function->parameters.items);
        if (group->members.count == 1 && is_taken_apart(group, function, position) && !choice--)
            return nodes;
        sum = sum ? term_add(group->terms, sum, nodes) : nodes;
    }
    return group->members.count > 1 && !choice ? sum : NULL;
}

/* `statement` at the arguments of an inner call, and for a pair at those of a second one. */
static Term *statement_at(Group *group, const Conjecture *conjecture, const Term *call,
                          const Term *second)
{
    Terms *terms = group->terms;
    const Function *function = conjecture->function;
    TermList from = VECTOR_COPY(group->checker->arena, function->parameters);
    TermList to = VECTOR_COPY(group->checker->arena, term_operands(call));
    for (size_t i = 0; i < conjecture->others.count; i++) {
        if (conjecture->others.items[i] == from.items[i] &&
            call->operands[i] != second->operands[i])
            return term_bool(terms, true);
        if (conjecture->others.items[i] == from.items[i])
            continue;
        PUSH(group->checker->arena, from, conjecture->others.items[i]);
        PUSH(group->checker->arena, to, second->operands[i]);
    }
    Term *accepts = term_and(terms, function_accepts(terms, function, term_operands(call)),
                             function_accepts(terms, function, term_operands(second)));
    return term_implies(terms, accepts, term_replace_all(terms, conjecture->statement, from, to));
}

/* Induction on size: the statement is assumed of each inner call whose data is below `limit`, and
 * is to be shown at `limit`. */
static Term *assume_of_smaller(Group *group, const Conjecture *conjecture, size_t choice,
                               Term *limit)
{
    Checker *checker = group->checker;
    Terms *terms = group->terms;
    const Function *function = conjecture->function;
    Term *assumed = term_bool(terms, true), *size = size_of_arguments(group, function, choice);
    EACH(caller, group->members) {
        TermList calls =
            calls_of(checker, function, (*caller)->body.returns, (*caller)->body.returns);
        EACH(call, calls) {
            Term *holds = term_bool(terms, true);
            if (!conjecture->others.count)
                holds = statement_at(group, conjecture, *call, *call);
            for (size_t i = 0; conjecture->others.count && i < calls.count; i++)
                holds = term_and(
                    terms, holds,
                    statement_at(group, conjecture, *call,
                                 term_replace_all(terms, calls.items[i], function->parameters,
                                                  conjecture->others)));
            Term *inner = term_replace_all(terms, size, function->parameters, term_operands(*call));
            assumed = term_and(terms, assumed,
                               term_implies(terms, term_less(terms, inner, limit), holds));
        }
    }
    return assumed;
}

static bool can_induct(Group *group, size_t choice)
{
    EACH(member, group->members)
        if (!size_of_arguments(group, *member, choice))
            return false;
    return true;
}

static void prove_by_size(Group *group, Conjectures conjectures)
{
    Terms *terms = group->terms;
    Solver *solver = group->checker->solver;
    size_t before = solver_lemmas(solver).count;
    Term *limit = term_variable(terms, "size", type_unbounded(terms));
    for (size_t choice = 0;
         conjectures.count && solver_lemmas(solver).count == before && can_induct(group, choice);
         choice++) {
        EACH(conjecture, conjectures) {
            Term *size = size_of_arguments(group, conjecture->function, choice);
            conjecture->hypothesis = assume_of_smaller(group, conjecture, choice, limit);
            conjecture->goal =
                term_implies(terms, term_equal(terms, size, limit), conjecture->statement);
        }
        keep_as_lemmas(group, conjectures);
    }
}

static void prove_returns(Group *group)
{
    Checker *checker = group->checker;
    Conjectures conjectures = {0};
    EACH(member, group->members) {
        TermList statements = returns_to_try(checker, *member, group->depth, group->beside);
        EACH(statement, statements)
            PUSH(checker->arena, conjectures,
                 (Conjecture){.statement = *statement, .function = *member});
    }
    prove_by_size(group, conjectures);
    if (group->depth == STUDY_DEEP && group->members.count == 1)
        prove_by_size(group, pairs_to_try(checker, group->members.items[0], group->beside));
}

/* Beside a loop there are more templates, so a study that was made without one does not serve. */
typedef struct Studied {
    Study depth;
    bool was_beside_loop;
} Studied;

bool has_drawing_loop(Functions functions)
{
    EACH(function, functions)
        if (has_trait(*function, TRAIT_DRAWING_LOOP))
            return true;
    return false;
}

static bool is_studied(const Checker *checker, const Function *function, Studied wanted)
{
    const Studied *known = map_get(&checker->studied, function);
    return known && known->depth >= wanted.depth &&
           known->was_beside_loop >= wanted.was_beside_loop;
}

static void study_function(Checker *checker, Function *function, Study depth, Functions beside)
{
    Studied wanted = {depth, has_drawing_loop(beside)};
    if (!function->is_pure || is_studied(checker, function, wanted))
        return;
    Group group = {checker, checker->terms, {0}, beside, depth};
    Functions reachable = reached_with(checker, checker->arena, function, TRAIT_ANY);
    EACH(callee, reachable) {
        if (same_group(checker, function, *callee))
            PUSH(checker->arena, group.members, *callee);
        else
            study_function(checker, *callee, depth, beside);
    }
    map_put(&checker->studied, function, arena_copy(checker->arena, &wanted, 1, sizeof wanted));
    EACH(member, group.members)
        map_put(&checker->studied, *member, map_get(&checker->studied, function));
    if (!group.members.count || function->is_total)
        return;

    Budget outer = checker->budget;
    checker->budget.steps = checker->allowance / STUDY_SHARE;
    prove_results(&group);
    prove_returns(&group);
    checker->budget = outer;
}

static bool study_all(Checker *checker, Functions functions, Study depth)
{
    size_t before = solver_lemmas(checker->solver).count;
    for (Study each = STUDY_BASIC; each <= depth; each++)
        EACH(function, functions)
            study_function(checker, *function, each, functions);
    return solver_lemmas(checker->solver).count > before;
}

bool study_spec(Checker *checker, const Spec *spec, Study depth)
{
    Terms *terms = checker->terms;
    TermList parameters = spec->generator->parameters;
    Term *clauses[] = {spec_requires(terms, spec, parameters),
                       spec_names(terms, spec, parameters, spec->value),
                       spec_permits(terms, spec, parameters, spec->value)};
    Arena *scratch = arena_new();
    Functions functions =
        reached_with(checker, scratch, spec->generator, TRAIT_PURE | TRAIT_DRAWING_LOOP);
    for (size_t i = 0; i < COUNT_OF(clauses); i++) {
        Functions reached = term_reachable(scratch, clauses[i]);
        EACH(function, reached)
            if (!functions_contain(functions, *function))
                PUSH(scratch, functions, *function);
    }
    bool has_learnt = study_all(checker, functions, depth);
    arena_free(scratch);
    return has_learnt;
}
