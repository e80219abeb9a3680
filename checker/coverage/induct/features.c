/* The integers that an invariant may speak of. For the inner loop of
 *
 *     for (y = 0; y < height; y++)
 *         for (x = 0; x < width; x++)
 *             pixels[used++] = draw();
 *
 * they are `width` and `height`; `y`; `x`, `used` and `y * width`; and the target's length.
 */
#include "core/linear.h"
#include "core/nodes.h"
#include "core/rewrite.h"
#include "coverage/induct/proposal.h"

enum { MOST_OF_A_KIND = 24 };

typedef struct Gathering {
    const Proposal *proposal;
    size_t position;
    TermList atoms;
    TermList factors; /* of products of two variable terms */
} Gathering;

static bool mentions_final_state(const Cut *cut, Term *term)
{
    EACH(trace, cut->traces)
        if (term->op != TERM_VARIABLE && term_mentions_any(term, (*trace)->final))
            return true;
    return false;
}

static bool gather_atoms(Term *term, void *context)
{
    Gathering *gathering = context;
    const Cut *cut = gathering->proposal->cut;
    if (term->type->kind != TYPE_INTEGER || term->open_level ||
        !is_in_scope(cut, term, gathering->position))
        return !term->is_value;
    for (size_t i = 0; i < sum_count(term); i++) {
        Term *atom = sum_at(term, i).atom;
        bool is_quantifier = atom->op == TERM_FIRST && atom->operands[2]->level;
        if (!is_quantifier && !mentions_final_state(cut, atom))
            term_list_add(cut->arena, &gathering->atoms, atom);
        for (size_t j = 0; atom->op == TERM_MULTIPLY && j < 2; j++)
            term_list_add(cut->arena, &gathering->factors, atom->operands[j]);
    }
    return false;
}

/* The largest integers that are bound before the loop and that matter in it or after it. */
static void gather_live(Gathering *gathering, const Cutpoint *outer)
{
    const Cut *cut = gathering->proposal->cut;
    for (size_t i = gathering->position; i < (outer ? outer->back + 1 : cut->items.count); i++) {
        const Item *item = &cut->items.items[i];
        const Cutpoint *cutpoint = item->cutpoint;
        term_walk(item->guard, gather_atoms, gathering);
        if (!cutpoint)
            term_walk(item->holds, gather_atoms, gathering);
        for (size_t j = 0; cutpoint && j < cutpoint->own; j++)
            term_walk((item->kind == ITEM_BACK ? cutpoint->next : cutpoint->entry).items[j],
                      gather_atoms, gathering);
    }
    if (!outer)
        term_walk(cut->result, gather_atoms, gathering);
}

void add_integers(const Proposal *proposal, TermList *list, Term *variable)
{
    Terms *terms = proposal->terms;
    Parts parts = term_parts(proposal->arena, terms, variable, 0);
    EACH(part, parts) {
        Term *term = part->term;
        if (term->type->kind == TYPE_BOOL)
            term = term_if(terms, term, term_integer(terms, 1), term_integer(terms, 0));
        else if (term->type->kind == TYPE_SEQUENCE)
            term = term_length(terms, term);
        if (term->type->kind == TYPE_INTEGER)
            term_list_add(proposal->arena, list, term);
    }
}

static TermList integers_of(const Proposal *proposal, TermList variables, size_t from, size_t to)
{
    TermList integers = {0};
    for (size_t i = from; i < to; i++)
        add_integers(proposal, &integers, variables.items[i]);
    return integers;
}

/* What changes in the loop: its variables, and what its stores compute their indices from. */
static TermList own_integers(const Proposal *proposal, const Cutpoint *cutpoint, TermList factors)
{
    TermList own = integers_of(proposal, cutpoint->variables, 0, cutpoint->own);
    TermList counters = VECTOR_COPY(proposal->arena, own);
    Gathering indices = {proposal, cutpoint->head + 1, .atoms = {0}};
    TermList stores = first_stores(proposal, cutpoint);
    EACH(store, stores)
        term_walk(sum_unwrapped(proposal->terms, (*store)->operands[1]), gather_atoms, &indices);
    EACH(atom, indices.atoms)
        term_list_add(proposal->arena, &own, *atom);
    for (const Cutpoint *outer = cutpoint->outer; outer; outer = outer->outer)
        for (size_t i = 0; i < outer->own; i++)
            PUSH(proposal->arena, counters, outer->variables.items[i]);
    EACH(counter, counters)
        EACH(factor, factors)
            if ((*counter)->op == TERM_VARIABLE && (*counter)->type->kind == TYPE_INTEGER &&
                !term_mentions(*factor, proposal->cut->target) &&
                !term_list_contains(counters, *factor))
                term_list_add(proposal->arena, &own,
                              term_multiply(proposal->terms, *counter, *factor));
    return own;
}

TermList targets_at(const Proposal *proposal, const Cutpoint *cutpoint)
{
    TermList targets = VECTOR_COPY(proposal->arena, TERM_LIST(proposal->cut->target));
    for (const Cutpoint *outer = cutpoint->outer; outer; outer = outer->outer) {
        const Candidates *loop = &proposal->loops[outer->number];
        EACH(region, loop->regions) {
            Term *cursor = cursor_of_region(proposal, loop, region);
            if (cursor && type_has_sequence(region->view.target->type->element))
                term_list_add(proposal->arena, &targets,
                              term_element(proposal->terms, region->view.target, cursor));
        }
    }
    return targets;
}

static bool is_over_arguments(const Cut *cut, Term *term)
{
    TermList variables = term_collect(cut->arena, term, TERM_VARIABLE);
    EACH(variable, variables)
        if (!term_list_contains(cut->arguments, *variable))
            return false;
    return true;
}

static Gathering gather_givens(const Proposal *proposal)
{
    const Cut *cut = proposal->cut;
    Gathering givens = {proposal, 0,
                        .atoms = integers_of(proposal, cut->arguments, 0, cut->arguments.count)};
    add_integers(proposal, &givens.atoms, cut->target);
    EACH(trace, cut->traces)
        EACH(final, (*trace)->final)
            if ((*final)->type->kind == TYPE_INTEGER)
                PUSH(cut->arena, givens.atoms, *final);
    term_walk(cut->named, gather_atoms, &givens);
    return givens;
}

/* Those of `atoms` that are not an earlier one plus a constant. */
static TermList distinct_atoms(const Proposal *proposal, Table *table, TermList atoms)
{
    TermList distinct = {0};
    EACH(atom, atoms) {
        Wide difference;
        bool is_new = distinct.count < MOST_OF_A_KIND && column_of(proposal, table, *atom) &&
                      !columns_differ_by(proposal, table, *atom, term_integer(proposal->terms, 0),
                                         &difference);
        EACH(other, distinct)
            is_new = is_new && !columns_differ_by(proposal, table, *atom, *other, &difference);
        if (is_new)
            PUSH(proposal->arena, distinct, *atom);
    }
    return distinct;
}

TermList given_features(const Proposal *proposal, Table *table)
{
    return distinct_atoms(proposal, table, gather_givens(proposal).atoms);
}

static size_t add_features(const Proposal *proposal, Candidates *loop, Features *features,
                           TermList terms)
{
    size_t most = features->all.count + MOST_OF_A_KIND;
    EACH(term, terms)
        if (!(*term)->is_value && features->all.count < most &&
            column_of(proposal, &loop->table, *term))
            term_list_add(proposal->arena, &features->all, *term);
    return features->all.count;
}

Features features_at(const Proposal *proposal, Candidates *loop)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    Gathering givens = gather_givens(proposal);
    Gathering live = {proposal, cutpoint->head, .factors = givens.factors};
    for (const Cutpoint *outer = cutpoint->outer; outer; outer = outer->outer)
        for (size_t i = 0; i < outer->own; i++)
            add_integers(proposal, &live.atoms, outer->variables.items[i]);
    gather_live(&live, cutpoint->outer);

    TermList arguments = {0}, wanted = {0};
    TermList distinct = distinct_atoms(proposal, &loop->table, givens.atoms);
    EACH(given, distinct)
        PUSH(proposal->arena, *(is_over_arguments(proposal->cut, *given) ? &arguments : &wanted),
             *given);
    EACH(atom, live.atoms)
        if (is_over_arguments(proposal->cut, *atom))
            PUSH(proposal->arena, arguments, *atom);
    TermList targets = targets_at(proposal, cutpoint);
    for (size_t i = 1; i < targets.count; i++)
        add_integers(proposal, &wanted, targets.items[i]);

    Features features = {.all = {0}};
    features.drawn = add_features(proposal, loop, &features, arguments);
    features.own = add_features(proposal, loop, &features, live.atoms);
    features.target =
        add_features(proposal, loop, &features, own_integers(proposal, cutpoint, live.factors));
    features.ghosts = add_features(proposal, loop, &features, wanted);
    add_features(
        proposal, loop, &features,
        integers_of(proposal, cutpoint->variables, cutpoint->own, cutpoint->variables.count));
    return features;
}
