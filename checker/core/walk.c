/* The queries of rewrite.h, which build no term. */
#include "core/rewrite.h"

typedef struct Walk {
    Map seen;
    bool (*visit)(Term *term, void *context);
    void *context;
} Walk;

static void walk_from(Walk *walk, Term *term)
{
    if (map_get(&walk->seen, term))
        return;
    map_put(&walk->seen, term, term);
    if (walk->visit(term, walk->context))
        for (size_t i = 0; i < term->count; i++)
            walk_from(walk, term->operands[i]);
}

void term_walk(Term *term, bool (*visit)(Term *term, void *context), void *context)
{
    Walk walk = {{.arena = arena_new()}, visit, context};
    walk_from(&walk, term);
    arena_free(walk.seen.arena);
}

typedef struct Search {
    TermList parts;
    bool is_found;
} Search;

/* A term is younger than its parts, and has all their variables. */
static bool may_hold(const Term *term, TermList parts)
{
    EACH(part, parts)
        if ((*part)->id <= term->id && !((*part)->variable_bits & ~term->variable_bits))
            return true;
    return false;
}

static bool look_for_parts(Term *term, void *context)
{
    Search *search = context;
    search->is_found = search->is_found || term_list_contains(search->parts, term);
    return !search->is_found && may_hold(term, search->parts);
}

bool term_mentions_any(Term *term, TermList variables)
{
    Search search = {variables, term_list_contains(variables, term)};
    if (!search.is_found && term->count && may_hold(term, variables))
        term_walk(term, look_for_parts, &search);
    return search.is_found;
}

bool term_mentions(Term *term, Term *part)
{
    return term_mentions_any(term, TERM_LIST(part));
}

typedef struct Collection {
    Arena *arena;
    Operator op;
    TermList found;
} Collection;

static bool collect(Term *term, void *context)
{
    Collection *collection = context;
    if (term->op == collection->op && !term->open_level)
        PUSH(collection->arena, collection->found, term);
    return true;
}

TermList term_collect(Arena *arena, Term *term, Operator op)
{
    Collection collection = {.arena = arena, .op = op};
    term_walk(term, collect, &collection);
    return collection.found;
}

TermList term_conjuncts(Arena *arena, Term *term)
{
    TermList conjuncts = term->op == TERM_AND ? term_operands(term) : TERM_LIST(term);
    return VECTOR_COPY(arena, conjuncts);
}

static bool count_term(Term *term, void *context)
{
    (void)term;
    ++*(size_t *)context;
    return true;
}

size_t term_size(Term *term)
{
    size_t size = 0;
    term_walk(term, count_term, &size);
    return size;
}

bool term_list_contains(TermList list, const Term *term)
{
    EACH(item, list)
        if (*item == term)
            return true;
    return false;
}

void term_list_add(Arena *arena, TermList *list, Term *term)
{
    if (!term_list_contains(*list, term))
        PUSH(arena, *list, term);
}
