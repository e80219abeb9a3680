/* Deciding `covers`: for all arguments and each named value, some run produces it.
 *
 * The inferred coverage holds only of values that can be produced. A named value outside it either
 * teaches a new witness, which widens the coverage, or is put to an exhaustive search of the runs.
 */
#include "base/text.h"
#include "core/rewrite.h"
#include "coverage/checker.h"
#include "coverage/diagnose.h"
#include "coverage/induct/induct.h"
#include "coverage/lemmas/lemmas.h"
#include "coverage/loops/loops.h"
#include "coverage/runs/census.h"
#include "coverage/runs/production.h"
#include "coverage/witness/eliminate.h"
#include "solver/regular.h"
#include "solver/shrink.h"

enum {
    MANY_CONJUNCTS = 24,
    MOST_CONJUNCTS = 400,
    SLICE = 4,
    FEW_WITNESSES = 12,
    MOST_WITNESSES = 300,
    MOST_SEARCHES = 4,
    SMALLEST_TRIED = 5
};

static const Plan plans[] = {
    {.depth = 1, .summarizes_loops = true},
    {.depth = 2, .summarizes_loops = true, .is_thorough = true},
    {.depth = 10},
};

typedef struct Goal {
    Checker *checker;
    Record *record;
    Verdict *finding;
    TermList variables; /* the parameters, then the value */
    Term *named;
    Term *facts;           /* that follow from `named`, and that the present plan needs */
    Term *produced;        /* values for which a run was found */
    Term *undecided;       /* values for which the search gave no answer */
    bool is_hopeless;      /* only a run that meets a hazard could produce one of them */
    bool has_inferred_all; /* no other plan would infer more */

    bool is_cut_short[PROOF_COUNT]; /* the strategy's last try may have lacked only budget */
    Budget for_loops, for_the_rest;
} Goal;

/* The coverage that a witness for these values generalizes to, or NULL if there is none. */
static Term *learn_witness(Goal *goal, const Production *production, TermList values)
{
    Checker *checker = goal->checker;
    Map guide = {.arena = checker->arena};
    Term *instance = term_replace_all(checker->terms, production->formula, goal->variables, values);
    Budget to_confirm = budget_set_aside(&checker->budget, 0.5);
    Answer answer = solver_solve(checker->solver, instance, &guide);
    budget_take_back(&checker->budget, to_confirm);
    if (answer != ANSWER_YES)
        return NULL;
    for (size_t i = 0; i < values.count; i++)
        map_put(&guide, goal->variables.items[i], values.items[i]);
    Term *wider = eliminate_guided(checker, production->formula, production->unknowns, &guide);
    return holds_in(checker->terms, wider, &guide) ? wider : NULL;
}

static bool may_meet_hazard(Checker *checker, const Function *generator, TermList arguments)
{
    return hazard_in_runs(checker, generator, arguments, term_bool(checker->terms, true));
}

/* True if no run produces the value, which is then the finding. */
static bool confirm_missing(Goal *goal, TermList values)
{
    Checker *checker = goal->checker;
    Terms *terms = checker->terms;
    Function *generator = goal->record->spec->generator;
    TermList arguments = {values.items, values.count - 1, 0};
    Term *value = values.items[arguments.count];
    Specs assumed = {0};
    Answer answer = search_for_value(checker, generator, arguments, value, &assumed);
    if (answer == ANSWER_NO && !may_meet_hazard(checker, generator, arguments)) {
        *goal->finding = (Verdict){STATUS_INCOMPLETE, .clause = goal->finding->clause,
                                   .arguments = arguments, .value = value, .assumed = assumed};
        return true;
    }
    goal->is_hopeless |= answer == ANSWER_NO;
    add_assumed(checker, &goal->finding->assumed, assumed);
    Term **settled = answer == ANSWER_YES ? &goal->produced : &goal->undecided;
    *settled = term_or(terms, *settled, term_all_equal(terms, goal->variables, values));
    return false;
}

static bool find_regular(Goal *goal, Term *formula, Map *model)
{
    Checker *checker = goal->checker;
    Budget kept = budget_set_aside(&checker->budget, 0.6);
    bool is_found = solver_find_regular(checker->solver, formula, goal->variables, model);
    budget_take_back(&checker->budget, kept);
    return is_found;
}

/* A named value outside the coverage. Deeper lemmas are sought only when Z3 has no answer. */
static Answer find_uncovered(Goal *goal, Term *covered, bool wants_small, Map *model)
{
    Checker *checker = goal->checker;
    Terms *terms = checker->terms;
    Term *outside = term_and(terms, goal->named, term_not(terms, covered));
    Answer answer = solver_try(checker->solver, outside, model);
    if (answer == ANSWER_UNKNOWN && study_spec(checker, goal->record->spec, STUDY_DEEP))
        answer = solver_try(checker->solver, outside, model);
    if (answer == ANSWER_NO || (answer == ANSWER_YES && !wants_small))
        return answer;
    if (answer == ANSWER_UNKNOWN && find_regular(goal, outside, model))
        return ANSWER_YES;
    Budget to_confirm = budget_set_aside(&checker->budget, answer == ANSWER_YES ? 0.5 : 0.15);
    Answer small = solver_solve_small(checker->solver, outside, goal->variables, model);
    budget_take_back(&checker->budget, to_confirm);
    return small == ANSWER_UNKNOWN ? answer : small;
}

/* Z3 can lose its way among many conjuncts that are each easy, so these are proved a few at a time,
 * until three slices have failed. Gives the conjuncts that are not proved. */
static Term *without_proved(Goal *goal, Term *covered)
{
    Checker *checker = goal->checker;
    Terms *terms = checker->terms;
    if (covered->op != TERM_AND || covered->count < MANY_CONJUNCTS ||
        covered->count > MOST_CONJUNCTS)
        return covered;
    TermList rest = term_operands(covered), kept = {0};
    for (size_t failures = 0; rest.count && failures < 3;) {
        TermList slice = {rest.items, rest.count < SLICE ? rest.count : SLICE, 0};
        Term *some = term_all(terms, slice);
        rest = (TermList){rest.items + slice.count, rest.count - slice.count, 0};
        if (some->level ||
            !solver_proves(checker->solver, term_implies(terms, goal->named, some))) {
            PUSH(checker->arena, kept, some);
            failures += !some->level;
        }
    }
    return term_and(terms, term_all(terms, kept), term_all(terms, rest));
}

static ClaimState pursue(Goal *goal, const Production *production, Term **inferred,
                         size_t most_witnesses)
{
    Checker *checker = goal->checker;
    Terms *terms = checker->terms;
    bool wants_small = true;
    Term *first = without_proved(goal, *inferred), *learnt = term_bool(terms, false);
    for (size_t witnesses = 0, searches = 0;
         witnesses < most_witnesses && searches < (goal->is_hopeless ? 2 : MOST_SEARCHES);) {
        Map model = {.arena = checker->arena};
        Term *covered = term_any(terms, TERM_LIST(first, learnt, goal->produced, goal->undecided));
        covered = term_implies(terms, goal->facts, covered);
        Answer answer = find_uncovered(goal, covered, wants_small, &model);
        if (answer != ANSWER_YES)
            return answer == ANSWER_NO && term_is_false(goal->undecided) ? CLAIM_PROVED
                                                                         : CLAIM_UNDECIDED;
        TermList values = values_in(terms, goal->variables, &model);
        Term *wider = learn_witness(goal, production, values);
        if (wider) {
            witnesses += production->formula->level ? FEW_WITNESSES / 3 : 1;
            *inferred = term_or(terms, *inferred, wider);
            learnt = term_or(terms, learnt, wider);
        } else if (wants_small) {
            const Term *produced = goal->produced;
            if (confirm_missing(goal, values))
                return CLAIM_REFUTED;
            searches += goal->produced == produced ? 1 : MOST_SEARCHES / 2;
        }
        wants_small = !wider;
    }
    return CLAIM_UNDECIDED;
}

/* Whether Z3 finds its way through all the suffixes of a list at once is partly luck. One conjunct
 * at a time is a second chance. */
static bool is_proved_in_parts(Goal *goal, Term *inferred)
{
    Checker *checker = goal->checker;
    TermList parts = term_conjuncts(checker->arena, inferred);
    Budget kept = budget_set_aside(&checker->budget, 0.5);
    TermList proved =
        solver_sift(checker->solver, term_and(checker->terms, goal->named, goal->facts), parts);
    budget_take_back(&checker->budget, kept);
    return proved.count == parts.count;
}

static ClaimState follow_plan(Goal *goal, Plan plan)
{
    Checker *checker = goal->checker;
    Record *record = goal->record;
    Production production = produce(checker, record->spec, &record->spec->generator->body, plan,
                                    &goal->finding->assumed);
    Term *inferred = eliminate(checker, production.formula, production.unknowns);
    dump_coverage(checker, production.formula, inferred);
    goal->facts = facts_of_suffixes(checker, record->spec, goal->named, inferred);
    goal->undecided = term_bool(checker->terms, false);
    bool is_finite =
        plan.is_thorough && !production.formula->level && !production.formula->has_call;
    bool is_second_try = goal->is_cut_short[PROOF_INFER] && !term_is_true(goal->facts);
    ClaimState state =
        is_second_try && is_proved_in_parts(goal, inferred)
            ? CLAIM_PROVED
            : pursue(goal, &production, &inferred, is_finite ? MOST_WITNESSES : FEW_WITNESSES);
    if (!record->inferred || state != CLAIM_UNDECIDED)
        record->inferred = inferred;
    goal->has_inferred_all = (production.is_whole && plan.is_thorough) || goal->is_hopeless;
    return state;
}

static ClaimState count_runs(Goal *goal)
{
    Witness witness;
    Answer answer = census_of_missing(goal->checker, goal->record->spec, goal->named, &witness);
    if (answer == ANSWER_YES)
        *goal->finding = (Verdict){STATUS_INCOMPLETE, .clause = goal->finding->clause,
                                   .arguments = witness.arguments, .value = witness.value};
    return answer == ANSWER_UNKNOWN ? CLAIM_UNDECIDED
           : answer == ANSWER_YES   ? CLAIM_REFUTED
                                    : CLAIM_PROVED;
}

/* However poor the inferred coverage is, one of the smallest named values may be missing. */
static ClaimState try_smallest(Goal *goal)
{
    Checker *checker = goal->checker;
    Terms *terms = checker->terms;
    for (size_t i = 0; i < SMALLEST_TRIED && !goal->is_hopeless; i++) {
        Map model = {.arena = checker->arena};
        Term *is_new = term_not(terms, term_or(terms, goal->produced, goal->undecided));
        if (solver_solve_small(checker->solver, term_and(terms, goal->named, is_new),
                               goal->variables, &model) != ANSWER_YES)
            break;
        if (confirm_missing(goal, values_in(terms, goal->variables, &model)))
            return CLAIM_REFUTED;
    }
    return CLAIM_UNDECIDED;
}

static ClaimState infer(Goal *goal)
{
    return follow_plan(goal, plans[0]);
}

static ClaimState infer_thoroughly(Goal *goal)
{
    return follow_plan(goal, plans[1]);
}

static ClaimState infer_unrolled(Goal *goal)
{
    return follow_plan(goal, plans[2]);
}

static ClaimState by_cases(Goal *goal)
{
    const Spec *spec = goal->record->spec;
    return reaches(goal->checker, spec->generator, TRAIT_DRAWING_LOOP) &&
                   prove_by_cases(goal->checker, spec, goal->named, &goal->finding->assumed)
               ? CLAIM_PROVED
               : CLAIM_UNDECIDED;
}

static ClaimState induct(Goal *goal)
{
    const Spec *spec = goal->record->spec;
    return reaches(goal->checker, spec->generator, TRAIT_DRAWING_LOOP) &&
                   prove_by_induction(goal->checker, spec, goal->named, &goal->finding->assumed)
               ? CLAIM_PROVED
               : CLAIM_UNDECIDED;
}

static ClaimState induct_rolled(Goal *goal)
{
    const Spec *spec = goal->record->spec;
    size_t clause = (size_t)(goal->finding->clause - spec->covers.items);
    return prove_rolled(goal->checker, spec, clause, &goal->finding->assumed) ? CLAIM_PROVED
                                                                              : CLAIM_UNDECIDED;
}

static ClaimState (*const strategies[PROOF_COUNT])(Goal *goal) = {
    [PROOF_INFER] = infer,
    [PROOF_SMALLEST] = try_smallest,
    [PROOF_CASES] = by_cases,
    [PROOF_ROLLED] = induct_rolled,
    [PROOF_INDUCT] = induct,
    [PROOF_CENSUS] = count_runs,
    [PROOF_THOROUGH] = infer_thoroughly,
    [PROOF_UNROLL] = infer_unrolled,
};

/* One try of a strategy, with a share of what is left of its budget. The strategies that only prove
 * loops have a budget of their own, so that they take nothing from the search for a gap. It is
 * twice as large, since their steps take less time. */
typedef struct Turn {
    ProofStrategy strategy;
    double share, share_with_loops; /* 0 if it is not to be tried */
    enum { AT_ONCE, FOR_LOOPS, IF_CUT_SHORT, IF_INFERENCE_FALLS_SHORT } kind;
} Turn;

/* With loops, the quick tries come first. What induction leaves is seldom decided later. */
static const Turn turns[] = {
    {PROOF_INFER, 0.45, 0.08, AT_ONCE},
    {PROOF_CENSUS, 0.7, 0.02, AT_ONCE},
    {PROOF_SMALLEST, 0.15, 0.03, AT_ONCE},
    {PROOF_ROLLED, 0, 0.4, FOR_LOOPS},
    {PROOF_INDUCT, 0, 0.85, FOR_LOOPS},
    {PROOF_CASES, 0, 0.6, FOR_LOOPS},
    {PROOF_CENSUS, 0, 0.2, IF_CUT_SHORT},
    {PROOF_INFER, 0, 0.45, IF_CUT_SHORT},
    {PROOF_THOROUGH, 0.4, 0.2, IF_INFERENCE_FALLS_SHORT},
    {PROOF_UNROLL, 0.4, 0.2, IF_INFERENCE_FALLS_SHORT},
};

#define X(constant, name) [constant] = (name),
static const char *const strategy_names[] = {PROOF_STRATEGIES(X)};
#undef X

static ClaimState take_turn(Goal *goal, Turn turn, double share)
{
    Checker *checker = goal->checker;
    trace(checker, "%s: trying %s", goal->record->spec->name, strategy_names[turn.strategy]);
    Budget kept = budget_set_aside(&checker->budget, 1 - share);
    int64_t allowed = checker->budget.steps;
    ClaimState state = strategies[turn.strategy](goal);
    int64_t spent = allowed - checker->budget.steps;
    goal->is_cut_short[turn.strategy] = 2 * spent >= allowed;
    goal->record->is_proved_otherwise |=
        state == CLAIM_PROVED && (turn.kind == FOR_LOOPS || turn.strategy == PROOF_CENSUS);
    trace(checker, "  %s after %lld of %lld steps",
          state == CLAIM_PROVED    ? "proved"
          : state == CLAIM_REFUTED ? "refuted"
                                   : "undecided",
          (long long)spent, (long long)allowed);
    budget_take_back(&checker->budget, kept);
    return state;
}

static bool is_due(const Goal *goal, const Turn *turn)
{
    if (goal->checker->options.disabled >> turn->strategy & 1)
        return false;
    if (goal->record->order_attempt && turn->strategy != PROOF_INFER)
        return false;
    switch (turn->kind) {
    case IF_CUT_SHORT:
        return goal->is_cut_short[turn->strategy];
    case FOR_LOOPS:
        return goal->record->spec != goal->checker->hurried;

    case IF_INFERENCE_FALLS_SHORT:
        return !goal->has_inferred_all;
    default:
        return true;
    }
}

static ClaimState take_turns(Goal *goal)
{
    Checker *checker = goal->checker;
    const Function *generator = goal->record->spec->generator;
    bool has_loops =
        !is_recursive(checker, generator) &&
        (reaches(checker, generator, TRAIT_DRAWING_LOOP) || has_unrolled_loop(checker, generator));
    ClaimState state = CLAIM_UNDECIDED;
    goal->has_inferred_all = false;
    goal->undecided = term_bool(checker->terms, false);
    for (const Turn *turn = turns; turn < turns + COUNT_OF(turns) && state == CLAIM_UNDECIDED;
         turn++) {
        double share = has_loops ? turn->share_with_loops : turn->share;
        if (share == 0 || !is_due(goal, turn))
            continue;
        Budget *budget = turn->kind == FOR_LOOPS ? &goal->for_loops : &goal->for_the_rest;
        checker->budget = *budget;
        state = take_turn(goal, *turn, share);
        *budget = checker->budget;
    }
    checker->budget = goal->for_the_rest;
    return state;
}

Term *named_by(Checker *checker, const Spec *spec, size_t clause)
{
    Terms *terms = checker->terms;
    return term_all(terms, TERM_LIST(spec_requires(terms, spec, spec->generator->parameters),
                                     spec->valid_value, spec->covers.items[clause].holds));
}

ClaimState decide_covers(Checker *checker, Record *record, Verdict *finding)
{
    Terms *terms = checker->terms;
    Spec *spec = record->spec;
    Goal goal = {checker,
                 record,
                 finding,
                 VECTOR_COPY(checker->arena, spec->generator->parameters),
                 .produced = term_bool(terms, false),
                 .for_loops = {2 * checker->budget.steps},
                 .for_the_rest = checker->budget};
    PUSH(checker->arena, goal.variables, spec->value);

    const Clause *stuck = NULL;
    EACH(clause, spec->covers) {
        finding->clause = clause;
        goal.named = named_by(checker, spec, (size_t)(clause - spec->covers.items));
        ClaimState state = take_turns(&goal);
        if (state == CLAIM_REFUTED)
            return state;
        stuck = stuck || state == CLAIM_PROVED ? stuck : clause;
    }
    if (!stuck)
        return CLAIM_PROVED;
    const char *message =
        string_format(checker->arena,
                      "no proof that it covers `%s`, and no missing value, was found", stuck->text);
    *finding = (Verdict){STATUS_UNKNOWN, .reason = {stuck->place, message}, .clause = stuck};

    return CLAIM_UNDECIDED;
}

Term *infer_coverage(Checker *checker, Spec *spec, const Body *body)
{
    settle_claim(checker, spec, CLAIM_COVERS);
    Record *record = record_of(checker, spec);
    if (body == &spec->generator->body && record->inferred)
        return record->inferred;

    Order order = record->order;
    record->order.by_value |= body != &spec->generator->body;
    Production production = produce(checker, spec, body, plans[0], &(Specs){0});
    record->order = order;
    return eliminate(checker, production.formula, production.unknowns);
}

Answer can_produce(Checker *checker, Function *generator, TermList arguments, Term *value)
{
    checker->budget.steps = checker->allowance / 2;
    Answer answer = search_for_value(checker, generator, arguments, value, &(Specs){0});
    return answer == ANSWER_NO && may_meet_hazard(checker, generator, arguments) ? ANSWER_UNKNOWN
                                                                                 : answer;
}
