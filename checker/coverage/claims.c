/* Proving the claims of a recursive group together. All are assumed and each is tried; if one
 * fails, it is dropped and the rest start again, so no proof rests on a claim that did not hold. */
#include "coverage/checker.h"
#include "coverage/lemmas/lemmas.h"

static Records group_of(Checker *checker, Spec *spec)
{
    Records group = {0};
    PUSH(checker->arena, group, record_of(checker, spec));
    Functions reachable = is_recursive(checker, spec->generator)
                              ? reached_with(checker, checker->arena, spec->generator, TRAIT_ANY)
                              : (Functions){0};
    EACH(function, reachable)
        if (*function != spec->generator && spec_of(checker, *function) &&
            same_group(checker, spec->generator, *function))
            PUSH(checker->arena, group, record_of(checker, spec_of(checker, *function)));
    return group;
}

/* The first member whose claim does not go through, or NULL. `*state` is how it fared. */
static Record *first_failure(Checker *checker, Records group, ClaimKind kind, ClaimState *state)
{
    EACH(member, group) {
        Claim *claim = &(*member)->claims[kind];
        if (claim->state != CLAIM_ASSUMED)
            continue;
        study_spec(checker, (*member)->spec, STUDY_BASIC);
        conjecture_helper_specs(checker, (*member)->spec);
        Verdict finding = {0};
        *state = (kind == CLAIM_COVERS ? decide_covers : decide_only)(checker, *member, &finding);
        claim->finding = finding;
        if (*state != CLAIM_PROVED)
            return *member;
    }
    return NULL;
}

/* False if a member had to be dropped. */
static bool prove_together(Checker *checker, Records group, ClaimKind kind)
{
    bool is_conjecture = group.items[0]->spec != group.items[0]->spec->generator->spec;
    checker->budget.steps = checker->allowance * (int64_t)group.count / (is_conjecture ? 4 : 1);
    if (kind == CLAIM_COVERS && group.count == 1 && group.items[0]->spec == checker->hurried)
        checker->budget.steps /= 8;
    ClaimState state = CLAIM_UNDECIDED;
    Record *failed = NULL;
    for (size_t attempt = 0; state == CLAIM_UNDECIDED; attempt++) {
        bool may_try = kind == CLAIM_COVERS ? choose_order(checker, group, attempt) : !attempt;
        if (attempt && (!may_try || budget_is_spent(&checker->budget)))
            break;
        if (!(failed = first_failure(checker, group, kind, &state)))
            return true;
    }
    if (failed)
        failed->claims[kind].state = state;
    return false;
}

static void settle_group(Checker *checker, Records group, ClaimKind kind)
{
    Budget outer = checker->budget;
    EACH(member, group)
        if ((*member)->claims[kind].state == CLAIM_UNTRIED)
            (*member)->claims[kind].state = CLAIM_ASSUMED;
    while (!prove_together(checker, group, kind))
        continue;

    Specs assumed = {0};
    EACH(member, group)
        if ((*member)->claims[kind].state == CLAIM_ASSUMED)
            add_assumed(checker, &assumed, (*member)->claims[kind].finding.assumed);
    EACH(member, group) {
        Claim *claim = &(*member)->claims[kind];
        if (claim->state == CLAIM_ASSUMED)
            *claim = (Claim){CLAIM_PROVED, {.assumed = assumed}};
    }
    checker->budget = outer;
}

const Claim *settle_claim(Checker *checker, Spec *spec, ClaimKind kind)
{
    Claim *claim = &record_of(checker, spec)->claims[kind];
    if (claim->state == CLAIM_UNTRIED)
        settle_group(checker, group_of(checker, spec), kind);
    return claim;
}

bool may_rely_on(Checker *checker, const Function *callee, ClaimKind kind, Specs *assumed)
{
    Spec *spec = spec_of(checker, callee);
    if (!spec || !(kind == CLAIM_COVERS ? spec->covers : spec->only).count)
        return false;
    if (!function_has_body(callee)) {
        Term *always = term_bool(checker->terms, true);
        if (kind == CLAIM_ONLY && hazard_in_clauses(checker, spec->only, always))
            return false;
        study_spec(checker, spec, STUDY_BASIC);
        add_assumed(checker, assumed, (Specs){&spec, 1, 0});
        return true;
    }
    const Claim *claim = settle_claim(checker, spec, kind);
    if (claim->state == CLAIM_PROVED)
        add_assumed(checker, assumed, claim->finding.assumed);
    return claim->state == CLAIM_PROVED || claim->state == CLAIM_ASSUMED;
}
