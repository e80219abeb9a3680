#include "repair/synthesis/fallback.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "repair/synthesis/expression.h"
#include "repair/synthesis/goal.h"
#include "repair/synthesis/synthesize.h"

typedef struct Defaults {
    Search *search;
    Plan *plan;
    Expression *delegate; /* the call of the twin, once there is one */
    Map functions;        /* Type -> its default generator */
} Defaults;

static Expression *call_default(Defaults *defaults, Type *type);

static bool needs_twin(const Spec *spec)
{
    return !spec_returns_its_value(spec) || type_has_sequence(spec->value->type);
}

const char *fallback_obstacle(const Search *search)
{
    if (search->spec->only.count > 0)
        return "no patch that the search found could be proved, and there is no default generator "
               "that keeps the `only` clause";
    return type_has_sequence(search->spec->value->type)
               ? "no patch that the search found could be proved, nor could a default generator "
                 "for its arrays and strings"
               : "no patch that the search found could be proved";
}

/* `struct tree *` gives "any_tree". */
static const char *default_name(const Defaults *defaults, const Type *type)
{
    Arena *arena = defaults->search->arena;
    const char *spelling = type->name;
    if (string_starts_with(spelling, "struct ") || string_starts_with(spelling, "enum "))
        spelling = strchr(spelling, ' ') + 1;
    Text name = {.arena = arena};
    text_add(&name, "any_");
    for (const char *at = spelling; *at; at++)
        if (isalnum((unsigned char)*at) || (at[1] && isalnum((unsigned char)at[1])))
            text_add_bytes(&name, isalnum((unsigned char)*at) ? at : "_", 1);
    return text_string(&name);
}

static Expression *define(Defaults *defaults, Branch *branch, const char *wish, Expression *value)
{
    Search *search = defaults->search;
    const char *name = wish;
    EACH(known, branch->definitions)
        if (string_equal((*known)->name, wish))
            name = string_format(search->arena, "%s%zu", wish, branch->definitions.count);
    Definition *definition = NEW(search->arena, Definition);
    *definition = (Definition){name, value};
    PUSH(search->arena, branch->definitions, definition);
    return expression_local(search->terms, definition,
                            term_variable(search->terms, name, value->type));
}

static Expression *any_node(Defaults *defaults, Branch *branch, Constructor *constructor)
{
    Search *search = defaults->search;
    Expressions fields = {0};
    EACH(field, constructor->fields) {
        Type *type = (*field)->type;
        Expression *value = NULL;
        if (type->kind != TYPE_DATA)
            value = define(defaults, branch, (*field)->name,
                           expression_draw(search->terms, EXPRESSION_ANY, type, (Expressions){0}));
        else if (type_is_record(type))
            value = any_node(defaults, branch, type->constructors.items[0]);
        else
            value = define(defaults, branch, (*field)->name, call_default(defaults, type));
        PUSH(search->arena, fields, value);
    }
    return expression_construct(search->terms, constructor, fields);
}

static size_t count_calls(const Branch *branch)
{
    size_t calls = 0;
    EACH(definition, branch->definitions)
        calls += (*definition)->value->kind == EXPRESSION_CALL &&
                 type_is_recursive((*definition)->value->type);
    return calls;
}

static Branches node_branches(Defaults *defaults, Type *type)
{
    Search *search = defaults->search;
    Branches branches = {0};
    EACH(outer, type->constructors) {
        bool wraps = constructor_is_wrapper(*outer);
        const Type *inner = wraps ? (*outer)->fields.items[0]->type : NULL;
        for (size_t i = 0; i < (wraps ? inner->constructors.count : 1); i++) {
            Branch branch = {0};
            branch.result =
                any_node(defaults, &branch, wraps ? inner->constructors.items[i] : *outer);
            if (wraps)
                branch.result =
                    expression_construct(search->terms, *outer, EXPRESSIONS(branch.result));
            PUSH(search->arena, branches, branch);
        }
    }
    return branches;
}

static Expression *choice(Search *search, size_t yes, size_t no)
{
    Terms *terms = search->terms;
    return expression_draw(
        terms, EXPRESSION_CHOICE, type_bool(terms),
        EXPRESSIONS(expression_constant(terms, type_unbounded(terms), (Wide)yes),
                    expression_constant(terms, type_unbounded(terms), (Wide)no)));
}

/* The branch with the fewest calls comes first, and is likely enough for recursion to die out. */
static Branches default_branches(Defaults *defaults, Type *type)
{
    Search *search = defaults->search;
    Branches branches = node_branches(defaults, type), ordered = {0};
    if (type->kind != TYPE_DATA)
        PUSH(search->arena, branches,
             (Branch){.result =
                          expression_draw(search->terms, EXPRESSION_ANY, type, (Expressions){0})});
    size_t calls = 0;
    for (; ordered.count < branches.count; calls++)
        EACH(branch, branches)
            if (count_calls(branch) == calls)
                PUSH(search->arena, ordered, *branch);
    size_t most = calls - 1;
    for (size_t i = 0; i + 1 < ordered.count; i++)
        ordered.items[i].condition = i == 0 && most > 0 ? choice(search, 2 * most - 1, 1)
                                                        : choice(search, 1, ordered.count - i - 1);
    return ordered;
}

static Expression *call_default(Defaults *defaults, Type *type)
{
    Search *search = defaults->search;
    Function *function = map_get(&defaults->functions, type);
    if (!function) {
        function =
            function_new(search->terms, default_name(defaults, type), (TermList){0}, type, false);
        map_put(&defaults->functions, type, function);
        Helper helper = {function, default_branches(defaults, type), false};
        PUSH(search->arena, defaults->plan->helpers, helper);
    }
    return expression_call(search->terms, function, (Expressions){0});
}

/* Only the spec knows how long a sequence may be, so a value with one is synthesized. */
static bool add_twin(Defaults *defaults)
{
    Search *search = defaults->search;
    Type *type = search->spec->value->type;
    const char *name = string_format(search->arena, "any_%s", search->spec->name);
    Helper twin = {function_new(search->terms, name, (TermList){0}, type, false),
                   type_has_sequence(type) ? synthesize_default(search)
                                           : default_branches(defaults, type),
                   true};
    PUSH(search->arena, defaults->plan->helpers, twin);
    defaults->delegate =
        expression_draw(search->terms, EXPRESSION_DELEGATE, type, (Expressions){0});
    defaults->delegate->function = twin.function;
    return twin.branches.count > 0;
}

/* That some `only` clause fails, in the user's own words. NULL if there is none. */
static Expression *breaks_only(Search *search)
{
    Terms *terms = search->terms;
    Expressions failures = {0};
    EACH(clause, search->spec->only) {
        const char *text = string_format(search->arena, "(%s)", clause->text);
        PUSH(search->arena, failures,
             expression_not(terms, expression_name(terms, text, type_bool(terms), clause->holds)));
    }
    return expression_join(terms, OPERATION_OR, failures);
}

static void fill(Defaults *defaults, const Site *site, Expression *condition)
{
    Search *search = defaults->search;
    const Spec *spec = search->spec;
    Type *type = site->kind == SITE_HOLE ? site->value->type : spec->value->type;
    bool is_whole = site->kind != SITE_HOLE || type == spec->value->type;
    if (!is_whole && type_has_sequence(type))
        return;
    Branch branch = {condition, .result = is_whole && defaults->delegate
                                              ? defaults->delegate
                                              : call_default(defaults, type)};
    if (is_whole && !defaults->delegate)
        branch.rejects = breaks_only(search);
    if (branch.rejects)
        branch.result = define(defaults, &branch, spec->parts.items[0].name, branch.result);
    Fill filled = {site, {0}};
    PUSH(search->arena, filled.branches, branch);
    PUSH(search->arena, defaults->plan->fills, filled);
}

bool fallback_plan(Search *search, bool at_entry, Plan *plan)
{
    enum { AGAINST_OLD_CODE = 7 };
    *plan = (Plan){0};
    Defaults defaults = {search, plan, NULL, {.arena = search->arena}};
    bool has_site = at_entry;
    EACH(site, search->sites)
        has_site |= site_is_open(site);
    if (!has_site || (needs_twin(search->spec) && !add_twin(&defaults)))
        return false;
    EACH(site, search->sites) {
        if (at_entry && site->kind == SITE_ENTRY)
            fill(&defaults, site, choice(search, 1, AGAINST_OLD_CODE));
        else if (at_entry ? site->kind == SITE_HOLE : site_is_open(site))
            fill(&defaults, site, NULL);
    }
    return plan->fills.count > 0;
}
