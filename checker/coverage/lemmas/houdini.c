#include "coverage/lemmas/lemmas.h"
#include "solver/shrink.h"

/* The goals are tried together first. A model then shows which fail; failing that, each is tried.
 */
static Conjectures drop_failures(Checker *checker, Term *given, Conjectures conjectures)
{
    Terms *terms = checker->terms;
    Term *goals = term_bool(terms, true);
    EACH(conjecture, conjectures) {
        given = term_and(terms, given, conjecture->hypothesis);
        goals = term_and(terms, goals, conjecture->goal);
    }
    Map model = {.arena = checker->arena};
    Answer answer =
        solver_glance(checker->solver, term_and(terms, given, term_not(terms, goals)), &model);
    if (answer == ANSWER_NO)
        return conjectures;

    Conjectures kept = {0};
    EACH(conjecture, conjectures) {
        bool holds =
            answer == ANSWER_YES
                ? holds_in(terms, conjecture->goal, &model)
                : conjectures.count > 1 &&
                      solver_proves(checker->solver, term_implies(terms, given, conjecture->goal));
        if (holds)
            PUSH(checker->arena, kept, *conjecture);
    }
    return answer == ANSWER_YES && kept.count == conjectures.count ? (Conjectures){0} : kept;
}

Conjectures keep_inductive(Checker *checker, Term *given, Conjectures conjectures)
{
    for (size_t before = 0; conjectures.count && conjectures.count != before;) {
        before = conjectures.count;
        conjectures = drop_failures(checker, given, conjectures);
    }
    return conjectures;
}

Term *conjunction_of(Checker *checker, Conjectures conjectures)
{
    Term *all = term_bool(checker->terms, true);
    EACH(conjecture, conjectures)
        all = term_and(checker->terms, all, conjecture->statement);
    return all;
}
