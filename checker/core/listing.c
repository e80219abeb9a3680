#include "core/listing.h"

#include <string.h>

#include "core/notation.h"

enum { LONGEST_REPEATED = 32, INDENT = 2 };

Listing listing_new(Arena *arena)
{
    return (Listing){{.arena = arena}, {.arena = arena}, {.arena = arena}, .shared = 0};
}

void listing_line(Listing *listing, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format(&listing->text, "%*s", INDENT * listing->indent, "");
    text_vformat(&listing->text, format, arguments);
    text_add(&listing->text, "\n");
    va_end(arguments);
}

static const char *plain_name(const Term *variable)
{
    return variable->name && *variable->name ? variable->name : "_";
}

static void name_variable(Listing *listing, Term *variable)
{
    Arena *arena = listing->text.arena;
    const char *name = plain_name(variable);
    unsigned namesakes = 0;
    EACH(other, listing->variables)
        namesakes += string_equal(plain_name(*other), name);
    PUSH(arena, listing->variables, variable);
    map_put(&listing->names, variable,
            (void *)(namesakes ? string_format(arena, "%s'%u", name, namesakes + 1) : name));
}

void listing_keep_variables(Listing *listing, const Listing *other)
{
    EACH(variable, other->variables)
        name_variable(listing, *variable);
}

/* Adds the subterms that occur for the second time to `repeated`, and names the variables. */
static void count_uses(Listing *listing, Term *term, Map *repeated)
{
    if (map_get(&listing->uses, term)) {
        map_put(repeated, term, term);
        return;
    }
    map_put(&listing->uses, term, term);
    if (term->op == TERM_VARIABLE && !map_get(&listing->names, term))
        name_variable(listing, term);
    for (size_t i = 0; i < term->count; i++)
        count_uses(listing, term->operands[i], repeated);
}

static void name_repeated(Listing *listing, Term *term, const Map *repeated, Map *visited)
{
    Arena *arena = listing->text.arena;
    if (map_get(visited, term) || map_get(&listing->names, term))
        return;
    map_put(visited, term, term);
    for (size_t i = 0; i < term->count; i++)
        name_repeated(listing, term->operands[i], repeated, visited);
    if (!map_get(repeated, term) || term->open_level)
        return;
    const char *text = term_notation_with(arena, term, &listing->names);
    if (strlen(text) <= LONGEST_REPEATED)
        return;
    const char *name = string_format(arena, "t%u", ++listing->shared);
    listing_line(listing, "%s = %s", name, text);
    map_put(&listing->names, term, (void *)name);
}

const char *listing_term(Listing *listing, Term *term)
{
    Map repeated = {.arena = listing->text.arena}, visited = repeated;
    count_uses(listing, term, &repeated);
    name_repeated(listing, term, &repeated, &visited);
    return term_notation_with(listing->text.arena, term, &listing->names);
}

static const char *listing_terms(Listing *listing, TermList list)
{
    Strings texts = {0};
    EACH(term, list)
        PUSH(listing->text.arena, texts, listing_term(listing, *term));
    return string_join(listing->text.arena, texts, ", ");
}

void listing_add_step(Listing *listing, const Step *step)
{
    static const char *const kinds[] = {
        [STEP_RANGE] = "range", [STEP_CHOICE] = "choice", [STEP_HOLE] = "hole"};
    const char *guard = term_is_true(step->guard) ? NULL : listing_term(listing, step->guard);
    const char *operands = listing_terms(listing, step->operands);
    listing_line(listing, "%s <- %s(%s)%s%s", listing_term(listing, step->variable),
                 step->kind == STEP_CALL ? step->callee->name : kinds[step->kind], operands,
                 guard ? " if " : "", guard ? guard : "");
}

static void add_body(Listing *listing, const Body *body)
{
    EACH(step, body->steps)
        listing_add_step(listing, step);
    EACH(hazard, body->hazards)
        listing_line(listing, "hazard %s: %s", listing_term(listing, hazard->guard),
                     hazard->construct);
    if (!term_is_true(body->returns))
        listing_line(listing, "require %s", listing_term(listing, body->returns));
}

void listing_add_function(Listing *listing, const Function *function)
{
    const Loop *loop = function->loop;
    listing_line(listing, "%s %s(%s)", loop ? "loop" : "function", function->name,
                 listing_terms(listing, function->parameters));
    if (!function_has_body(function))
        return;
    listing->indent++;
    const Body *body = loop ? &loop->pass : &function->body;
    add_body(listing, body);
    if (loop)
        listing_line(listing, "again if %s", listing_term(listing, loop->again));
    for (size_t i = 0; loop && i < loop->next.count; i++)
        if (loop->next.items[i] != function->parameters.items[i])
            listing_line(listing, "  with %s := %s",
                         listing_term(listing, function->parameters.items[i]),
                         listing_term(listing, loop->next.items[i]));
    listing_line(listing, "result %s", listing_term(listing, body->result));
    listing->indent--;
}
