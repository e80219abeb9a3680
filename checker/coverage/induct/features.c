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

Candidates *candidates_for(const Proposal *proposal, const Cutpoint *cutpoint)
{
    Candidates *loop = proposal->loops.items;
    while (loop->cutpoint != cutpoint)
        loop++;
    return loop;
}

void add_aim(const Proposal *proposal, Candidates *loop, Term *aim)
{
    if (aim->op != TERM_CONSTANT)
        term_list_add(proposal->arena, &loop->aims, aim);
}

void add_candidate(const Proposal *proposal, Candidates *loop, Term *fact)
{
    if (fact->op != TERM_CONSTANT && !term_list_contains(loop->aims, fact))
        term_list_add(proposal->arena, &loop->facts, fact);
}

void add_doubtful(const Proposal *proposal, Candidates *loop, Term *fact)
{
    add_candidate(proposal, loop, fact);
    if (term_list_contains(loop->facts, fact))
        term_list_add(proposal->arena, &loop->doubtful, fact);
}

TermList first_stores(const Proposal *proposal, const Cutpoint *cutpoint)
{
    const Cut *cut = proposal->cut;
    TermList found = {0};
    for (size_t i = cutpoint->head + 1; i <= cutpoint->back; i++) {
        const Item *item = &cut->items.items[i];
        if (!item->cutpoint)
            continue;
        bool is_back = item->kind == ITEM_BACK;
        EACH(value, is_back ? item->cutpoint->next : item->cutpoint->entry) {
            Term *first = *value;
            for (const Cutpoint *inner = is_back ? item->cutpoint : item->cutpoint->outer;
                 inner != cutpoint; inner = inner->outer)
                first = term_replace_all(proposal->terms, first, inner->variables, inner->entry);
            TermList stores = term_collect(proposal->arena, first, TERM_STORE);
            EACH(store, stores)
                term_list_add(proposal->arena, &found, *store);
        }
    }
    return found;
}

typedef struct Gathering {
    const Proposal *proposal;
    size_t position;
    TermList atoms;
    TermList factors; /* of products of two variable terms */
} Gathering;

static bool gather_atoms(Term *term, void *context)
{
    Gathering *gathering = context;
    Arena *arena = gathering->proposal->arena;
    if (term->type->kind != TYPE_INTEGER || term->open_level ||
        !is_in_scope(gathering->proposal->cut, term, gathering->position))
        return true;
    for (size_t i = 0; i < sum_count(term); i++) {
        Term *atom = sum_at(term, i).atom;
        if (atom->op != TERM_FIRST || term_is_constant(atom->operands[1], MAX_SEQUENCE_LENGTH))
            term_list_add(arena, &gathering->atoms, atom);
        for (size_t j = 0; atom->op == TERM_MULTIPLY && j < 2; j++)
            term_list_add(arena, &gathering->factors, atom->operands[j]);
    }
    return false;
}

/* The largest integers that are bound before the loop and that matter in it or after it. */
static void gather_live(Gathering *gathering)
{
    const Cut *cut = gathering->proposal->cut;
    for (size_t i = gathering->position; i < cut->items.count; i++) {
        const Item *item = &cut->items.items[i];
        term_walk(item->guard, gather_atoms, gathering);
        if (item->holds)
            term_walk(item->holds, gather_atoms, gathering);
        if (item->cutpoint)
            EACH(value, item->kind == ITEM_BACK ? item->cutpoint->next : item->cutpoint->entry)
                term_walk(*value, gather_atoms, gathering);
    }
    term_walk(cut->result, gather_atoms, gathering);
}

/* A variable's integers: itself, its fields, their lengths, and Booleans as 0 and 1. */
static void add_parts(const Proposal *proposal, TermList *list, Term *variable)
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

static TermList parts_of(const Proposal *proposal, TermList variables, size_t from, size_t to)
{
    TermList parts = {0};
    for (size_t i = from; i < to; i++)
        add_parts(proposal, &parts, variables.items[i]);
    return parts;
}

/* What changes in the loop: its variables, and what its stores compute their indices from. */
static TermList own_integers(const Proposal *proposal, const Cutpoint *cutpoint, TermList factors)
{
    TermList own = parts_of(proposal, cutpoint->variables, 0, cutpoint->own);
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
                !term_mentions(*factor, proposal->cut->spec->value))
                term_list_add(proposal->arena, &own,
                              term_multiply(proposal->terms, *counter, *factor));
    return own;
}

typedef enum Origin { FROM_ARGUMENTS, FROM_TARGET, FROM_ANYWHERE } Origin;

static void add_features(const Proposal *proposal, Candidates *loop, Features *features,
                         TermList terms, Origin origin)
{
    size_t most = features->all.count + MOST_OF_A_KIND;
    EACH(term, terms) {
        bool is_target = term_mentions(*term, proposal->cut->spec->value);
        bool fits = origin == FROM_ANYWHERE ||
                    (is_in_scope(proposal->cut, *term, 0) && is_target == (origin == FROM_TARGET));
        if (fits && !(*term)->is_value && features->all.count < most &&
            column_of(proposal, loop, *term))
            term_list_add(proposal->arena, &features->all, *term);
    }
}

Features features_at(const Proposal *proposal, Candidates *loop)
{
    const Cutpoint *cutpoint = loop->cutpoint;
    const Spec *spec = proposal->cut->spec;
    TermList parameters = spec->generator->parameters;
    Gathering named = {proposal, 0, .atoms = parts_of(proposal, parameters, 0, parameters.count)};
    add_parts(proposal, &named.atoms, spec->value);
    term_walk(proposal->named, gather_atoms, &named);
    Gathering live = {proposal, cutpoint->head, .factors = named.factors};
    for (const Cutpoint *outer = cutpoint->outer; outer; outer = outer->outer)
        for (size_t i = 0; i < outer->own; i++)
            add_parts(proposal, &live.atoms, outer->variables.items[i]);
    gather_live(&live);

    Features features = {.all = {0}};
    add_features(proposal, loop, &features, named.atoms, FROM_ARGUMENTS);
    add_features(proposal, loop, &features, live.atoms, FROM_ARGUMENTS);
    features.drawn = features.all.count;
    add_features(proposal, loop, &features, live.atoms, FROM_ANYWHERE);
    features.own = features.all.count;
    add_features(proposal, loop, &features, own_integers(proposal, cutpoint, live.factors),
                 FROM_ANYWHERE);
    features.target = features.all.count;
    add_features(proposal, loop, &features, named.atoms, FROM_TARGET);
    features.ghosts = features.all.count;
    add_features(proposal, loop, &features,
                 parts_of(proposal, cutpoint->variables, cutpoint->own, cutpoint->variables.count),
                 FROM_ANYWHERE);
    return features;
}
