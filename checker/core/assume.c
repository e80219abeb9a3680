/* Simplifying a term by what is known to hold. */
#include "core/rewrite.h"

typedef struct Assumptions {
    Terms *terms;
    Arena *arena;
    TermList from, to;
    bool puts_constants; /* `x == 3` also turns x into 3 */
} Assumptions;

static void equate(Assumptions *assumptions, Term *from, Term *to)
{
    PUSH(assumptions->arena, assumptions->from, from);
    PUSH(assumptions->arena, assumptions->to, to);
}

static void assume(Assumptions *assumptions, Term *fact, bool holds)
{
    Terms *terms = assumptions->terms;
    if (fact->op == TERM_CONSTANT)
        return;
    equate(assumptions, fact, term_bool(terms, holds));
    if (fact->op == TERM_NOT) {
        assume(assumptions, fact->operands[0], !holds);
    } else if (fact->op == (holds ? TERM_AND : TERM_OR)) {
        for (size_t i = 0; i < fact->count; i++)
            assume(assumptions, fact->operands[i], holds);
    } else if (holds && assumptions->puts_constants && fact->op == TERM_EQUAL &&
               fact->operands[1]->op == TERM_CONSTANT) {
        equate(assumptions, fact->operands[0], fact->operands[1]);
    } else if (holds && fact->op == TERM_IS && fact->constructor->type->constructors.count > 2) {
        EACH(other, fact->constructor->type->constructors)
            if (*other != fact->constructor)
                equate(assumptions, term_is(terms, *other, fact->operands[0]),
                       term_bool(terms, false));
    }
}

Term *term_assuming(Terms *terms, Term *term, Term *fact)
{
    Assumptions assumptions = {.terms = terms, .arena = arena_new(), .puts_constants = true};
    assume(&assumptions, fact, true);
    Term *result = term_replace_all(terms, term, assumptions.from, assumptions.to);
    arena_free(assumptions.arena);
    return result;
}

static bool fixes_length(const Term *fact)
{
    return fact->op == TERM_EQUAL && fact->operands[0]->op == TERM_LENGTH &&
           fact->operands[1]->op == TERM_CONSTANT;
}

/* Only the strict parts of a conjunct are rewritten, so no conjunct is used to simplify itself. */
Term *term_propagate(Terms *terms, Term *conjunction)
{
    if (conjunction->op != TERM_AND)
        return conjunction;
    Assumptions assumptions = {.terms = terms, .arena = arena_new()};
    assume(&assumptions, conjunction, true);
    Map replacements = {.arena = assumptions.arena};
    for (size_t i = 0; i < assumptions.from.count; i++)
        map_put(&replacements, assumptions.from.items[i], assumptions.to.items[i]);

    TermList conjuncts = term_conjuncts(assumptions.arena, conjunction);
    EACH(conjunct, conjuncts)
        if (fixes_length(*conjunct))
            map_put(&replacements, (*conjunct)->operands[0], (*conjunct)->operands[1]);
    EACH(conjunct, conjuncts) {
        if (fixes_length(*conjunct))
            continue;
        bool is_negated = (*conjunct)->op == TERM_NOT;
        Term *atom = is_negated ? (*conjunct)->operands[0] : *conjunct;
        TermList operands = VECTOR_COPY(assumptions.arena, term_operands(atom));
        bool has_changed = false;
        for (size_t i = 0; i < operands.count; i++) {
            operands.items[i] = term_substitute(terms, operands.items[i], &replacements);
            has_changed |= operands.items[i] != atom->operands[i];
        }
        atom = has_changed ? term_rebuild(terms, atom, operands) : atom;
        *conjunct = is_negated ? term_not(terms, atom) : atom;
    }
    Term *result = term_all(terms, conjuncts);
    arena_free(assumptions.arena);
    return result;
}
