/* Which unknowns stand where. */
#include "core/linear.h"
#include "core/rewrite.h"
#include "coverage/witness/eliminator.h"
#include "solver/shrink.h"

bool is_unknown(const Eliminator *eliminator, const Term *term)
{
    return term->op == TERM_VARIABLE && map_get(&eliminator->unknowns, term);
}

bool has_unknown(Eliminator *eliminator, Term *term)
{
    if (!term->variable_bits || !term->count)
        return is_unknown(eliminator, term);
    Term *known = map_get(&eliminator->is_open, term);
    if (!known) {
        bool is_open = false;
        for (size_t i = 0; i < term->count && !is_open; i++)
            is_open = has_unknown(eliminator, term->operands[i]);
        known = term_bool(eliminator->terms, is_open);
        map_put(&eliminator->is_open, term, known);
    }
    return term_is_true(known);
}

typedef struct Gathering {
    Eliminator *eliminator;
    TermList *found;
} Gathering;

static bool gather(Term *term, void *context)
{
    Gathering *gathering = context;
    Eliminator *eliminator = gathering->eliminator;
    eliminator->fuel--;
    if (is_unknown(eliminator, term))
        PUSH(eliminator->arena, *gathering->found, term);
    return has_unknown(eliminator, term);
}

TermList unknowns_in(Eliminator *eliminator, Term *term)
{
    TermList *found = map_get(&eliminator->inside, term);
    if (!found) {
        found = NEW(eliminator->arena, TermList);
        term_walk(term, gather, &(Gathering){eliminator, found});
        map_put(&eliminator->inside, term, found);
    }
    return *found;
}

Term *new_unknown(Eliminator *eliminator, Type *type, Term *meaning)
{
    Term *unknown = term_variable(eliminator->terms, "part", type);
    map_put(&eliminator->unknowns, unknown, unknown);
    if (eliminator->guide)
        map_put(eliminator->guide, unknown,
                value_in(eliminator->terms, meaning, eliminator->guide));
    return unknown;
}

/* A set of conjuncts, in a forest whose roots stand for the groups. */
typedef struct Group {
    struct Group *parent;
    TermList conjuncts;
} Group;

static Group *root_of(Group *group)
{
    while (group->parent) {
        if (group->parent->parent)
            group->parent = group->parent->parent;
        group = group->parent;
    }
    return group;
}

TermList independent_parts(Eliminator *eliminator, TermList conjuncts)
{
    Arena *scratch = arena_new();
    Group *groups = NEW_ARRAY(scratch, Group, conjuncts.count);
    Map owners = {.arena = scratch};
    for (size_t i = 0; i < conjuncts.count; i++) {
        TermList unknowns = unknowns_in(eliminator, conjuncts.items[i]);
        EACH(unknown, unknowns) {
            Group *owner = map_get(&owners, *unknown);
            if (!owner)
                map_put(&owners, *unknown, &groups[i]);
            else if (root_of(owner) != root_of(&groups[i]))
                root_of(&groups[i])->parent = root_of(owner);
        }
    }
    for (size_t i = 0; i < conjuncts.count; i++)
        PUSH(scratch, root_of(&groups[i])->conjuncts, conjuncts.items[i]);
    TermList parts = {0};
    for (size_t i = 0; i < conjuncts.count; i++)
        if (groups[i].conjuncts.count)
            PUSH(eliminator->arena, parts, term_all(eliminator->terms, groups[i].conjuncts));
    arena_free(scratch);
    return parts;
}

static bool has_scalar_unknown(Eliminator *eliminator, Term *term)
{
    TermList unknowns = unknowns_in(eliminator, term);
    EACH(unknown, unknowns)
        if ((*unknown)->type->kind != TYPE_SEQUENCE)
            return true;
    return false;
}

Sides sides_of(Eliminator *eliminator, Term *left, Term *right)
{
    Terms *terms = eliminator->terms;
    Term *difference = term_subtract(terms, left, right);
    Term *known = term_integer(terms, -sum_constant(difference));
    bool by_scalars = !difference->level && has_scalar_unknown(eliminator, difference);
    for (size_t i = 0; i < sum_count(difference); i++) {
        Summand summand = sum_at(difference, i);
        if (!(by_scalars ? has_scalar_unknown : has_unknown)(eliminator, summand.atom))
            known = term_add(terms, known, term_scale(terms, -summand.factor, summand.atom));
    }
    return (Sides){term_add(terms, difference, known), known};
}

void add_pin(Eliminator *eliminator, Pins *pins, Term *subject, Term *target)
{
    EACH(pin, *pins)
        if (pin->subject == subject && pin->target == target)
            return;
    if (has_unknown(eliminator, subject) && !term_mentions(target, subject))
        PUSH(eliminator->arena, *pins, (Pin){subject, target, false});
}
