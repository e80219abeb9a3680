/* The proof that all values on a path through the spec are produced.
 *
 *     while some named value lies in no region:
 *         find a run for it
 *         add the region of that run: the values for which other draws on its path do as well
 *
 * A region comes from eliminating the draws from the run's conditions. Conditions that share no
 * draw are taken apart, so the elements of an array need no region for each combination. */
#include "executor/search/testing.h"
#include "executor/solving/eliminate.h"

enum { MOST_REGIONS = 2000 };

typedef struct Prover {
    Campaign *campaign;
    Study *study;
    const Predicate *clause;
    Data data;
    Exprs universals; /* the variables that the regions so far mention */
    Arena *arena;
    Map *tables;
    Data suspect; /* a value for which no run was found */
} Prover;

static void pin_all(Prover *prover, Arena *scratch)
{
    Data scalars = {0};
    EACH(datum, prover->data)
        datum_scalars(scratch, *datum, &scalars);
    EACH(scalar, scalars) {
        Exprs variables =
            (*scalar)->expr ? expr_variables(prover->study->pool, (*scalar)->expr) : (Exprs){0};
        EACH(variable, variables)
            pin(prover->study, *variable);
    }
    EACH(variable, prover->universals)
        pin(prover->study, *variable);
}

/* The conditions of a run that gives the model's value, with the model left at that run. */
static bool find_run(Prover *prover, Arena *scratch, Exprs *conditions)
{
    Study *study = prover->study;
    size_t mark = constraints_mark(study->constraints);
    pin_all(prover, scratch);
    Reach outcome = REACH_UNDECIDED;
    for (Search search = SEARCH_GUIDED; search <= SEARCH_PATIENT && outcome == REACH_UNDECIDED;
         search++) {
        Budget kept = study_confine(study, prover->campaign->steps_per_value / 2);
        Path path = path_start(scratch, study->constraints);
        outcome = reach(study, campaign_goal(prover->campaign, prover->clause, prover->data),
                        search, &path);
        *conditions = path_conditions(&path, scratch);
        path_finish(&path);
        budget_take_back(&study->budget, kept);
    }
    constraints_undo(study->constraints, mark);
    prover->campaign->has_doubt |= outcome == REACH_DOUBTED;
    return outcome == REACH_FOUND || outcome == REACH_DOUBTED;
}

/* SAT_NO once no value is left. */
static Satisfiable exclude_region(Prover *prover, Arena *scratch)
{
    Study *study = prover->study;
    Exprs conditions = {0};
    pick_model(study, data_arguments(study, scratch, prover->data), PICK_LEAST, PICK_LEAST);
    if (!find_run(prover, scratch, &conditions)) {
        prover->suspect = data_in_model(study, prover->arena, prover->data);
        return SAT_UNKNOWN;
    }
    Expr *outside =
        expr_not(study->pool, region_of(study->constraints, scratch, prover->tables, conditions));
    Exprs variables = expr_variables(study->pool, outside);
    EACH(variable, variables)
        if ((*variable)->kind == VARIABLE_OUTSIDE)
            PUSH(prover->arena, prover->universals, *variable);
    return constraints_add(study->constraints, outside);
}

static bool prove_path(Prover *prover)
{
    Constraints *constraints = prover->study->constraints;
    size_t mark = constraints_mark(constraints);
    Satisfiable is_left = SAT_YES;
    for (size_t regions = 0;
         is_left == SAT_YES && regions < MOST_REGIONS && !campaign_is_over(prover->campaign);
         regions++) {
        Arena *scratch = arena_new();
        is_left = exclude_region(prover, scratch);
        arena_free(scratch);
    }
    constraints_undo(constraints, mark);
    /* Only now is the outside free again: a gap that needs some state of it is not confirmed. */
    if (prover->suspect.count)
        (void)test_value(prover->campaign, prover->clause, prover->suspect);
    return is_left == SAT_NO;
}

Proof prove_coverage(Campaign *campaign, size_t size)
{
    Proof proof = PROOF_WHOLE;
    EACH(clause, campaign->clauses) {
        Naming naming = campaign_naming(campaign, clause, GROWTH_ALL, size);
        bool is_proved = true;
        while (is_proved && naming_next(&naming))
            is_proved =
                prove_path(&(Prover){campaign, campaign->study, clause, naming.data,
                                     .arena = naming.arena, .tables = &campaign->study->tables});
        is_proved &= !naming.is_partial && !campaign_is_over(campaign);
        proof = naming.is_cut ? PROOF_BOUNDED : proof;
        naming_finish(&naming);
        if (!is_proved)
            return PROOF_NONE;
    }
    return proof;
}
