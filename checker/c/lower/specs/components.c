/* The functions that are lowered although no spec's generator calls them as such. */
#include "c/lower/shapes/tags.h"
#include "c/lower/specs/contract.h"

static void finish_procedures(Lowering *lowering)
{
    while (lowering->unfinished.count)
        procedure_finish(lowering, lowering->unfinished.items[--lowering->unfinished.count]);
}

static bool uses_tagged_union(Lowering *lowering, Routine *routine)
{
    Node *body = routine_body(lowering->program, routine);
    Nodes members = node_collect(lowering->arena, body, NODE_MEMBER);
    EACH(access, members)
        if ((*access)->type->kind == CTYPE_UNION &&
            map_get(&lowering->unions, (*access)->member->owner))
            return true;
    Nodes lists = node_collect(lowering->arena, body, NODE_INITIALIZER);
    EACH(list, lists)
        if (map_get(&lowering->unions, (*list)->type))
            return true;
    return false;
}

void survey_unions(Lowering *lowering)
{
    Routines routines = program_routines(lowering->program);
    lowering->is_surveying = true;
    EACH(routine, routines)
        if (!(*routine)->spec && uses_tagged_union(lowering, *routine))
            procedure_of(lowering, lowering->layouts.items[0], *routine);
    finish_procedures(lowering);
    lowering->is_surveying = false;
}

static Routines routines_of(Lowering *lowering, const Contract *contract)
{
    Program *program = lowering->program;
    Routines start = {0};
    PUSH(lowering->arena, start, contract->routine);
    EACH(clause, contract->tree->clauses) {
        Routines named = node_mentions(program, clause->expression);
        EACH(routine, named)
            PUSH(lowering->arena, start, *routine);
    }
    Routines defined = program_routines(program);
    EACH(routine, defined) {
        CType *result = (*routine)->result;
        bool makes_part = false;
        EACH(part, contract->parts)
            makes_part |= ctype_reaches(lowering->arena, part->type, result);
        EACH(parameter, contract->parameters)
            makes_part |=
                parameter->term && ctype_reaches(lowering->arena, parameter->type, result);
        if ((makes_part && !ctype_is_integer(result)) ||
            strings_contain(contract->spec->components, (*routine)->name))
            PUSH(lowering->arena, start, *routine);
    }
    return routines_reached(lowering, lowering->arena, start, false);
}

static void add_component(Lowering *lowering, Function *function)
{
    if (!functions_contain(lowering->unit->components, function))
        PUSH(lowering->arena, lowering->unit->components, function);
}

static void add_helpers(Lowering *lowering, const Contract *contract)
{
    Routines routines = routines_of(lowering, contract);
    EACH(routine, routines) {
        if (is_library(*routine) || (*routine)->spec)
            continue;
        Function *function = procedure_of(lowering, contract->layout, *routine)->function;
        finish_procedures(lowering);
        if (function->origin && !term_is_false(function->body.returns))
            add_component(lowering, function);
    }
}

void list_components(Lowering *lowering)
{
    lowering->unit->components = (Functions){0};
    SpecSyntaxes specs = program_specs(lowering->program);
    EACH(syntax, specs) {
        const Contract *contract = contract_of(lowering, *syntax);
        if (contract->state != SPEC_READY)
            continue;
        add_component(lowering, contract->spec->generator);
        add_helpers(lowering, contract);
    }
}
